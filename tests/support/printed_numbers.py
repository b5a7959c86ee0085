"""The signs and numbers that each writer prints in its equations, by equation number."""

import re

from support.latex_math import read_equations


def _numbers(text):
    return re.findall(r"[-+]|\d+(?:\.\d+)?", text.replace("−", "-"))


def numbers_in_latex(tex):
    return {
        line.number: _numbers(f"{line.symbol} {line.formula} {line.substitution} {line.result}")
        for line in read_equations(tex)
    }


def numbers_in_typst(source):
    """`source` comes from `symcalc.report.writers.typst.to_typst`."""
    lines = re.findall(r"^#equation\((\d+), .* sides: (.*)", source, re.MULTILINE)
    return {int(number): _numbers(sides) for number, sides in lines}


def numbers_in_html(html):
    lines = re.findall(r'id="eq-(\d+)".*?<div class="line">(.*?)</div>', html)
    return {
        int(number): _numbers(
            re.sub(r"<[^>]*>", " ", " ".join(re.findall("<math.*?</math>", line)))
        )
        for number, line in lines
    }
