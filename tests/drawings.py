"""Read coordinates back from what was drawn."""

import re

import numpy as np


def pieces(d):
    """The points of each piece of a path, or of a polyline. For a marker, that is its centre."""
    starts = re.findall(r"(?:^|M)([-+\d.e ]+)", d)
    return [np.array(start.split(), dtype=float).reshape(-1, 2) for start in starts]


def ticks(svg):
    """The numbers along the bottom and up the side, each as (value, pixel)."""
    found = [
        (float(text.text.replace("−", "-")), float(text.get("x")), float(text.get("y")))
        for text in svg.findall(".//{*}text")
        if re.fullmatch(r"−?[\d.]+", text.text or "") and "tick" in text.get("class")
    ]
    floor = max(y for _, _, y in found)
    across = [(value, x) for value, x, y in found if y == floor]
    return across, [(value, y - 4) for value, _, y in found if y != floor]  # 4 from the baseline


def as_read(svg, pixels):
    """The values that a reader takes from the axes for these pixels."""
    lines = [np.polyfit(*np.transpose(axis)[::-1], 1) for axis in ticks(svg)]
    assert lines[0][0] > 0 > lines[1][0], "values grow to the right and upwards"
    return np.column_stack([np.polyval(line, pixels[:, i]) for i, line in enumerate(lines)])


def area(x, y):
    return abs(np.sum(x * np.roll(y, -1, -1) - y * np.roll(x, -1, -1), -1)) / 2


def assert_upright_and_to_scale(values, pixels):
    """One map takes all the values to their pixels, with x to the right and y upwards."""
    inside = (abs(pixels) < 2000).all(axis=1)
    for axis, way in ((0, 1), (1, -1)):
        own, drawn = values[inside, axis], pixels[inside, axis]
        if own.size and np.ptp(own) > 1e-9:
            line = np.polyfit(own, drawn, 1)
            assert way * line[0] > 0
            np.testing.assert_allclose(np.polyval(line, own), drawn, atol=0.25)
