"""What makes a pass conditional."""

from typing import NamedTuple


class Reservation(NamedTuple):
    """`text` says what is in doubt and what settles it. `key` is the input key or option."""

    key: str
    text: str
