"""Tables as Markdown, and plots as SVG, with nothing but the standard library."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from harness import cell

PANEL, HEIGHT, LEFT, TOP, GAP = 370, 270, 72, 58, 88

# Okabe and Ito's palette, which readers who confuse red and green can tell apart.
PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
DASHES = ["7 4", "2 3", "11 3 2 3"]


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def markdown(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return "".join("| " + " | ".join(map(cell, line)) + " |\n" for line in lines)


@dataclass(frozen=True)
class Series:
    """Measured points, or with `bound` a formula to hold them against."""

    name: str
    points: dict[int, float]
    bound: bool = False

    @property
    def exponent(self) -> float:
        """The slope of the least-squares line on logarithmic axes."""
        return statistics.linear_regression([math.log(x) for x in self.points], [math.log(y) for y in self.points.values()]).slope


@dataclass(frozen=True)
class Axis:
    """Maps values to pixels. A logarithmic axis spans its values, and a linear one starts at 0."""

    values: Sequence[float]
    start: float
    length: float
    logarithmic: bool

    def __call__(self, value: float) -> float:
        scale = math.log if self.logarithmic else float
        low, high = scale(min(self.values)) if self.logarithmic else 0, scale(max(self.values))
        return round(self.start + self.length * (0.04 + 0.92 * (scale(value) - low) / (high - low)), 1)

    def ticks(self) -> list[float]:
        low, high = min(self.values), max(self.values)
        rounded = [digit * 10.0**power for power in range(-3, 10) for digit in (1, 2, 5)]
        if self.logarithmic:
            return [tick for tick in rounded if 0.9 * low <= tick <= 1.1 * high]
        step = next(step for step in rounded if high / step < 8)
        return [step * i for i in range(int(high / step) + 1)]


@dataclass(frozen=True)
class Figure:
    """Panels side by side, on the same axes."""

    title: str
    x_label: str
    y_label: str
    panels: dict[str, list[Series]]
    logarithmic: bool = True

    def markdown(self) -> str:
        return "\n".join(f"## {name}\n\n{self.table(series).markdown()}" for name, series in self.panels.items())

    def table(self, series: list[Series]) -> Table:
        xs = sorted({x for line in series for x in line.points})
        rows = [[x, *(line.points.get(x, "") for line in series)] for x in xs]
        fits = [["exponent", *(line.exponent for line in series)]] if self.logarithmic else []
        return Table(self.title, [self.x_label, *(line.name for line in series)], rows + fits)

    def svg(self) -> str:
        width = LEFT + len(self.panels) * (PANEL + GAP) - GAP + 20
        height = TOP + HEIGHT + 58 + 18 * max(map(len, self.panels.values()))
        parts = [f'<rect width="{width}" height="{height}" fill="white"/>', text(width / 2, 22, self.title, size=16)]
        for index, (name, series) in enumerate(self.panels.items()):
            parts += self.panel(LEFT + index * (PANEL + GAP), name, series)
        head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif">'
        return "\n".join([head, f"<title>{escape(self.title)}</title>", *parts, "</svg>\n"])

    def panel(self, left: int, name: str, series: list[Series]) -> list[str]:
        everything = [line for lines in self.panels.values() for line in lines]
        x = Axis([x for line in everything for x in line.points], left, PANEL, self.logarithmic)
        y = Axis([y for line in everything for y in line.points.values()], TOP + HEIGHT, -HEIGHT, self.logarithmic)
        parts = [text(left + PANEL / 2, TOP - 9, name, size=14), text(left + PANEL / 2, TOP + HEIGHT + 34, self.x_label)]
        parts.append(f'<g transform="translate({left - 52} {TOP + HEIGHT / 2}) rotate(-90)">{text(0, 0, self.y_label)}</g>')
        for tick in y.ticks():
            parts += [polyline([(left, y(tick)), (left + PANEL, y(tick))], 'stroke="#e4e4e4"'), text(left - 6, y(tick) + 4, short(tick), "end")]
        for tick in series[0].points:
            parts += [polyline([(x(tick), TOP), (x(tick), TOP + HEIGHT)], 'stroke="#e4e4e4"'), text(x(tick), TOP + HEIGHT + 16, short(tick))]
        parts.append(f'<rect x="{left}" y="{TOP}" width="{PANEL}" height="{HEIGHT}" fill="none" stroke="#888"/>')
        bounds = [line for line in series if line.bound]
        names = list(dict.fromkeys(line.name for line in everything if not line.bound))
        for index, line in reversed(list(enumerate(series))):
            pen = f'stroke="#555" stroke-dasharray="{DASHES[bounds.index(line)]}"' if line.bound else f'stroke="{PALETTE[names.index(line.name)]}"'
            points = [(x(at), y(value)) for at, value in line.points.items()]
            row = TOP + HEIGHT + 54 + 18 * index
            parts += [polyline(path, f'{pen} stroke-width="1.8"') for path in (points, [(left, row), (left + 30, row)])]
            parts.append(text(left + 38, row + 4, line.name, "start"))

            # Later rings are larger, so that points which coincide all show.
            for cx, cy in [] if line.bound else [*points, (left + 15, row)]:
                parts.append(f'<circle cx="{cx}" cy="{cy}" r="{2.5 + 0.9 * index:g}" fill="none" {pen} stroke-width="1.4"/>')
        return parts


def text(x: float, y: float, words: str, anchor: str = "middle", size: int = 12) -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" font-size="{size}" fill="#222">{escape(words)}</text>'


def polyline(points: Sequence[tuple[float, float]], pen: str) -> str:
    return f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}" fill="none" {pen}/>'


def short(value: float) -> str:
    return f"{value / 1e6:.3g}M" if value >= 1e6 else f"{value / 1e3:.3g}k" if value >= 1e4 else f"{value:,g}"
