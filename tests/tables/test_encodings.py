import pytest


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
def test_a_stray_byte_among_utf8_is_refused_with_its_line(refusal, encoding):
    message = refusal("name,P,Mx\nStütze,1,2\n".encode(encoding) + b"30\xb0,1,2\n")
    assert "line 3" in message and "0xB0" in message


def test_a_legacy_code_page_is_read_with_a_note(read):
    loads = read("name,P,Mx\nStütze,1,2\n".encode("cp1252"))
    assert loads.names == ["Stütze"]
    assert any("Windows-1252" in note for note in loads.notes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_unicode_needs_no_note(notes, encoding):
    assert "Windows-1252" not in notes("name,P,Mx\nStütze,1,2\n".encode(encoding))
