"""Turns the caller's costs into whole units, and totals back.

The program rounds in the same way, in datasets/formats/objective.cpp, which
the library is built without.
"""

import copy
import numbers
import reprlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from . import _core

Number = int | float | Decimal

# Floats are rounded to twelve digits of their total, well above their noise.
_MOST_ROUNDED_TOTAL = 10**12
_MOST_DECIMALS = 300


class NoSolution(ValueError):
    """The graph has a cycle of which nothing may be removed.

    Attributes:
        cycle: Its vertices, in order.
    """

    def __init__(self, cycle: list[Any]) -> None:
        super().__init__(cycle)
        self.cycle = cycle

    def __str__(self) -> str:
        shown = [reprlib.repr(vertex) for vertex in self.cycle[:20]]
        if len(self.cycle) > len(shown):
            shown.append("...")
        return ("there is no solution: nothing may be removed from the cycle "
                + " -> ".join(shown + shown[:1]))


@dataclass(frozen=True)
class Costs:
    """By vertex, or by arc in sorted order. A unit is 10^-decimals."""

    units: list[int]
    decimals: int = 0
    kind: type[Number] = int
    is_rounded: bool = False

    def value(self, units: int) -> Number:
        """Of the caller's type."""
        if self.kind is int:
            return units
        return self.kind(Decimal(f"{units}e-{self.decimals}"))


UNIT = Costs([])


def read(values: Sequence[Any] | Mapping[Any, Any], source: str,
         vertices: list[Any], arcs: list[tuple[int, int]] | None) -> Costs:
    """The costs of the `arcs`, or else of the vertices.

    `values` has one for each of them, repeats included, or is the caller's
    mapping. Errors call it `source`.
    """
    items, places = vertices, list(range(len(vertices)))
    if arcs is not None:
        place_of = {arc: place for place, arc in enumerate(sorted(set(arcs)))}
        items = [(vertices[tail], vertices[head]) for tail, head in place_of]
        places = [place_of[arc] for arc in arcs]
    noun = "vertex" if arcs is None else "arc"
    if isinstance(values, Mapping):
        values, places = _look_up(values, items, noun), list(range(len(items)))

    def owner(listing: int) -> str:
        item = reprlib.repr(items[places[listing]])
        return f"the {source} of the {noun} {item}"

    terms = _Terms(values, owner)
    decimals = terms.fitting_decimals()
    sums = [0] * len(items)
    for place, units in zip(places, terms.units(decimals)):
        sums[place] += units
    for listing in terms.infinite:
        sums[places[listing]] = _core.must_stay
    return Costs(sums, decimals, terms.kind, decimals < terms.decimals)


def _look_up(costs: Mapping[Any, Any], items: list[Any],
             noun: str) -> list[Any]:
    known = set(items)
    for key in costs:
        if key not in known:  # What was meant would silently cost 1.
            raise ValueError(
                f"cost has the key {reprlib.repr(key)}, which is no {noun} of "
                "the graph; its keys are vertices, or with remove=\"arcs\" "
                "pairs (tail, head)")
    if hasattr(costs, "__missing__"):
        costs = copy.copy(costs)  # A defaultdict grows when it is read.
        return [costs[item] for item in items]
    return [costs.get(item, 1) for item in items]


class _Terms:
    """Checked costs, each as digits and a power of ten."""

    def __init__(self, values: Sequence[Any],
                 owner: Callable[[int], str]) -> None:
        self._values = values
        self._owner = owner
        self.kind: type[Number] = int
        self.infinite: list[int] = []
        self.decimals = 0
        self._decimals_to_keep = 0  # Only floats may be rounded.
        self._terms = [
            (value, 0) if type(value) is int and value >= 0
            else self._split(listing) for listing, value in enumerate(values)]

    def _fault(self, listing: int, cause: str) -> str:
        value = self._values[listing]
        # Python refuses to print a very long int.
        is_long = isinstance(value, int) and abs(value) > 10**40
        shown = "over 40 digits long" if is_long else reprlib.repr(value)
        return f"{self._owner(listing)} is {shown}, {cause}"

    def _split(self, listing: int) -> tuple[int, int]:
        value: Any = self._values[listing]
        if value is None:
            raise ValueError(f"{self._owner(listing)} is missing; give each "
                             "one a cost, or leave some out of a mapping")
        is_float = (isinstance(value, numbers.Real)
                    and not isinstance(value, numbers.Rational))
        if is_float:
            number = Decimal(str(value))  # Its shortest text, at any width.
        elif isinstance(value, Decimal):
            number = value
        elif not isinstance(value, bool) and isinstance(
                value, numbers.Integral):
            number = Decimal(int(value))
        else:
            raise TypeError(self._fault(
                listing, "but a cost is an int, a Decimal or a float"))
        if number.is_nan():
            raise ValueError(
                self._fault(listing, "which stands for a missing value"))
        if number < 0:
            raise ValueError(
                self._fault(listing, "but no cost may be negative"))
        if number.is_infinite():
            self.infinite.append(listing)
            return 0, 0
        if is_float:
            self.kind = float
        elif isinstance(value, Decimal) and self.kind is int:
            self.kind = Decimal
        return self._digits(listing, number, is_float) if number else (0, 0)

    def _digits(self, listing: int, number: Decimal,
                is_float: bool) -> tuple[int, int]:
        if number > _core.most_total_cost:
            raise self._too_large(listing)
        digits = "".join(map(str, number.as_tuple().digits)).rstrip("0")
        power = number.adjusted() + 1 - len(digits)
        if not is_float:
            if -power > _MOST_DECIMALS:
                raise self._too_fine(listing)
            self._decimals_to_keep = max(self._decimals_to_keep, -power)
        self.decimals = max(self.decimals, -power)
        return int(digits), power

    def _too_large(self, listing: int) -> ValueError:
        return ValueError(self._fault(
            listing, f"and all may add up to {_core.most_total_cost} at most; "
            "math.inf marks what must stay"))

    def _too_fine(self, listing: int) -> ValueError:
        return ValueError(self._fault(
            listing, "and with its decimals the total cannot be held in 15 "
            "digits; round it"))

    def units(self, decimals: int) -> list[int]:
        """With a half rounded up, and 0 for infinity."""
        return [digits * 10**shift if (shift := power + decimals) >= 0
                else (digits // 10**(-shift - 1) + 5) // 10
                for digits, power in self._terms]

    def fitting_decimals(self) -> int:
        """All of them if the total allows it. Otherwise floats lose some."""
        def fits(decimals: int, most: int = _core.most_total_cost) -> bool:
            return sum(self.units(decimals)) <= most

        if self.decimals <= _MOST_DECIMALS and fits(self.decimals):
            return self.decimals
        fitting = self._decimals_to_keep
        too_many = min(self.decimals, _MOST_DECIMALS + 1)
        while fitting + 1 < too_many:
            middle = (fitting + too_many) // 2
            if fits(middle, _MOST_ROUNDED_TOTAL):
                fitting = middle
            else:
                too_many = middle
        if fits(fitting):
            return fitting
        if not fits(0):
            whole = self.units(0)
            raise self._too_large(whole.index(max(whole)))
        raise self._too_fine([p for _, p in self._terms].index(-fitting))
