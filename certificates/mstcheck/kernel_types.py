"""The types of the kernels' parameters. The translator and the runner both go by these names.

A kernel only reads `Ints`, `Weights` and `Lengths`. It may write to the four kinds of scratch, and
is proved to store only what fits: 0..127 in `Scratch8`, an int32 in `Scratch32`, an int64 in
`Scratch64`. It may add two `Lengths` items, but no more, and compare their sum.
"""

from typing import Protocol, Self, TypeAlias

from mstcheck.weights import Weight as Weight


class Ints(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> int: ...


class Weights(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> Weight: ...


class Length(Protocol):
    def __lt__(self, other: Self, /) -> bool: ...
    def __add__(self, other: Self, /) -> Self: ...


class Lengths(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> Length: ...


class Scratch64(Ints, Protocol):
    def __setitem__(self, index: int, value: int, /) -> None: ...


class WeightScratch(Weights, Protocol):
    def __setitem__(self, index: int, value: Weight, /) -> None: ...


Scratch32: TypeAlias = Scratch64
Scratch8: TypeAlias = Scratch64
