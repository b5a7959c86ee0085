"""Loads object code into this process. That takes llvmlite, which is far lighter than numba."""

import ctypes
import os
from typing import NamedTuple

import llvmlite
import llvmlite.binding as llvm

_engines: list[object] = []  # each owns some loaded code, for as long as the process lasts


class ObjectCode(NamedTuple):
    """`entry` is the name of its one function, and `needs` those that it calls elsewhere."""

    entry: str
    needs: tuple[str, ...]
    data: bytes

    def to_bytes(self) -> bytes:
        return " ".join([self.entry, *self.needs]).encode() + b"\n" + self.data

    @classmethod
    def from_bytes(cls, stored: bytes) -> "ObjectCode":
        names, data = stored.split(b"\n", 1)
        entry, *needs = names.decode().split()
        return cls(entry, tuple(needs), data)


def _features() -> str:
    try:
        return str(llvm.get_host_cpu_features().flatten())
    except RuntimeError:  # some systems do not tell
        return ""


def host() -> str:
    """What object code depends on, beside its source."""
    parts = llvmlite.__version__, llvm.get_process_triple(), llvm.get_host_cpu_name(), _features()
    return " ".join(parts)


def host_machine() -> llvm.TargetMachine:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    # As numba does: LLVM's loader takes static code for x86, and needs it relocatable for PowerPC.
    reloc = {"x86": "static", "ppc": "pic"}.get(target.name[:3], "default")
    return target.create_target_machine(
        llvm.get_host_cpu_name(), _features(), 3, reloc, "jitdefault", jit=True
    )


def _is_in_process(name: str) -> bool:
    return os.name == "posix" and hasattr(ctypes.CDLL(None), name)


def loaded(code: ObjectCode) -> int:
    """The address of its entry."""
    if not all(map(_is_in_process, code.needs)):
        from numba.core.registry import cpu_target

        cpu_target.target_context.refresh()  # which gives LLVM the addresses of numba's helpers
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), host_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code.data))
    engine.finalize_object()
    _engines.append(engine)
    return int(engine.get_function_address(code.entry))
