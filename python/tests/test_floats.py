import math
import random
from fractions import Fraction

import numpy as np
import pytest

from lyapcert import LyapcertError
from lyapcert.floats import Reader


@pytest.mark.parametrize(
    ("number", "exact"),
    [
        (0.1, "1/10"),
        (1 / 3, "1/3"),
        (2 / (1 + 0.1), "20/11"),
        (1 - 0.999, "1/1000"),
        (0.1 + 0.2, "3/10"),
        (np.float64(-2 / 7), "2/7"),
        (1e-20, "1e-20"),
        (0.123456789012, "0.123456789012"),
        (10**30 + 1, 10**30 + 1),
    ],
)
def test_a_float_is_read_as_what_was_meant(number, exact):
    reading = Reader().read(number)
    assert reading.exact == Fraction(exact) == Fraction(reading.text)
    assert not reading.rounded


def test_an_irrational_number_is_rounded_and_reported():
    reading = Reader().read(math.sqrt(2))
    assert reading.rounded
    assert str(reading) == "1.4142135623730951 as 1.41421356237 (rounded to 12 digits)"


def test_every_reading_is_near_its_float_and_printed_exactly():
    generator = random.Random(1)
    reader = Reader()
    for _ in range(300):
        number = generator.random() * 10 ** generator.randint(-15, 15)
        reading = reader.read(number)
        assert float(reading.exact) == pytest.approx(number, rel=1e-11, abs=0)
        assert Fraction(reading.text) == reading.exact


def test_weights_that_sum_to_one_still_do():
    generator = random.Random(2)
    for _ in range(200):
        parts = [generator.uniform(0.01, 1) for _ in range(generator.choice((2, 3)))]
        reader = Reader()
        assert sum(reader.read(part / sum(parts)).exact for part in parts) == 1


@pytest.mark.parametrize("number", [math.inf, math.nan])
def test_a_number_that_is_not_finite_is_refused(number):
    with pytest.raises(LyapcertError, match="not finite"):
        Reader().read(number)
