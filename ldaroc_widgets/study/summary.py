"""The report of an analysis, written once and shown as text or as HTML."""

import math
from collections.abc import Iterator
from textwrap import fill
from typing import NamedTuple

from ..data.empirical import EmpiricalROC
from ..data.messages import inert_html, listing
from ..data.model import LDAModel
from ..theory.checks import Floats
from ..theory.interval import lda_auc_interval
from ..theory.results import OperatingPoint
from .markers import logit_interval
from .split import Split


class Summary(NamedTuple):
    facts: list[str]
    rows: list[tuple[str, str, str]]
    notes: list[str]
    warnings: tuple[str, ...]
    judge: str = "Test rows"

    def text(self) -> str:
        table = [("", "Theory", self.judge), *self.rows]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = [f"{a:<{widths[0]}}   {b:>{widths[1]}}   {c:>{widths[2]}}" for a, b, c in table]
        closing = [*self.notes, *(f"Warning: {warning}" for warning in self.warnings)]
        blocks = (map(_wrap, self.facts), lines, map(_wrap, closing))
        return "\n\n".join("\n".join(block) for block in blocks)

    def html(self) -> str:
        def cell(tag: str, text: str, side: str = "right") -> str:
            return f'<{tag} style="padding:0.15em 0.7em;text-align:{side}">{text}</{tag}>'

        header = cell("th", "Quantity", "left") + cell("th", "Theory") + cell("th", self.judge)
        body = "".join(
            f"<tr>{cell('th', name, 'left')}{cell('td', theory)}{cell('td', test)}</tr>"
            for name, theory, test in self.rows
        )
        return (
            '<div class="ldaroc-summary tex2jax_ignore mathjax_ignore" style="line-height:1.5">'
            f"<p>{'<br>'.join(map(inert_html, self.facts))}</p>"
            f"<table><thead><tr>{header}</tr></thead><tbody>{body}</tbody></table>"
            f"<p>{' '.join(map(inert_html, self.notes))}</p>"
            + "".join(f"<p><b>Warning.</b> {inert_html(text)}</p>" for text in self.warnings)
            + "</div>"
        )


def _wrap(paragraph: str) -> str:
    return fill(paragraph, 80, subsequent_indent="  ", break_on_hyphens=False)


def summarize(
    split: Split,
    model: LDAModel,
    empirical: EmpiricalROC,
    ddof: int,
    warnings: tuple[str, ...],
    fold_aucs: Floats | None,
) -> Summary:
    (n0, n1), has_test = split.counts(split.train), len(split.test) > 0
    notes = ["The theory's interval is for the best possible AUC, if the model holds."]
    if min(empirical.n0, empirical.n1) < 2:
        test_interval = "none"
        notes.append("A test interval needs at least two rows per class.")
    elif empirical.auc_variance == 0:
        test_interval = "no width"
        notes.append("The test rows separate perfectly or all tie, which proves no certainty.")
    else:
        test_interval = _span(logit_interval(empirical))
        notes.append(
            "The test interval (DeLong, logit form) is for the AUC of this fitted rule."
            if has_test
            else "The last column pools each row's score from the fit that left it out. Its "
            "interval (DeLong, logit form) is rough, since those fits share their rows."
        )

    unbiased_delta = model.delta * ((n0 + n1 - 2) / (n0 + n1 - ddof)) ** 0.5
    exact = lda_auc_interval(unbiased_delta, n0, n1, model.mu0.size)
    rows = [
        ("Separation delta", f"{model.delta:.4f}", ""),
        ("AUC", f"{model.auc:.4f}", f"{empirical.auc:.4f}"),
        ("95% interval", _span(exact), test_interval),
    ]
    if fold_aucs is not None:
        rows.append((f"Mean AUC of {len(fold_aucs)} folds", "", f"{fold_aucs.mean():.4f}"))
        spread = _span((fold_aucs.min(), fold_aucs.max()))
        notes.append(f"The folds cover all the rows, and their AUCs run from {spread}.")
    rows += _threshold_rows(model, empirical, has_test)
    if has_test:
        notes.append(
            "The Youden rule was fitted on the training rows. The best point in hindsight was "
            "chosen on the test rows, so its J is too high."
        )
        if not split.like_scikit_learns:
            notes.append("The split is not train_test_split's for the same seed.")
    judge = "Test rows" if has_test else "Cross-validated"
    return Summary(list(_facts(split, model)), rows, notes, warnings, judge)


def _facts(split: Split, model: LDAModel) -> Iterator[str]:
    yield f"Positive class: {split.labels.positive!r}. Negative class: {split.labels.negative!r}."
    yield f"Features: {listing(model.feature_names, 6) if model.feature_names else model.mu0.size}."
    for name, positions in (("Training", split.train), ("Test", split.test)):
        n0, n1 = split.counts(positions)
        if n0 + n1:
            yield f"{name} rows: {n0 + n1:,} ({n1:,} positive, {n0:,} negative)."
    for group in split.merged_spellings:
        yield f"The labels {listing(group)} count as one class."
    if split.n_dropped:
        yield f"Rows dropped for missing values: {split.n_dropped:,}."
    terms = [
        f"{weight:.6g} × {name}" for weight, name in zip(model.alpha, split.names, strict=True)
    ]
    total = terms[0] + "".join(
        f" - {term[1:]}" if term[0] == "-" else f" + {term}"
        for term in [*terms[1:], f"{model.beta:.6g}"]
    )
    rule = "it is above 0"
    if _has_cutoff(model):
        side = "above" if model.alpha[0] > 0 else "below"
        rule = f"{split.names[0]} is {side} {model.cutoff(0):.6g}"
    yield f"Score = {total}. A case is called positive if {rule}."


def _has_cutoff(model: LDAModel) -> bool:
    return model.mu0.size == 1 and model.delta > 0


def delivered(roc: EmpiricalROC) -> OperatingPoint:
    """What the fitted Youden threshold gives on the test rows. The model's rule is strict."""
    return roc.at(math.nextafter(0, 1))


def _threshold_rows(
    model: LDAModel, roc: EmpiricalROC, has_test: bool
) -> list[tuple[str, str, str]]:
    def counted(point: OperatingPoint) -> list[str]:
        rates = ((point.fpr, roc.n0), (point.tpr, roc.n1))
        return [*(f"({round(rate * n):,}/{n:,}) {rate:.4f}" for rate, n in rates), f"{point.j:.4f}"]

    names, theory = ["threshold", "FPR", "TPR", "J"], [f"{value:.4f}" for value in model.youden]
    ends = _gap_below(roc, roc.youden.threshold)
    if _has_cutoff(model):
        names[0], theory[0] = "cut-off", f"{model.cutoff(0):.6g}"
        ends = tuple(map(model.cutoff, ends))
    fitted = [theory[0] if has_test else "each fold's own", *counted(delivered(roc))]
    rows = list(zip((f"Youden {name}" for name in names), theory, fitted, strict=True))
    best = zip(names, [_typeable(*sorted(ends)), *counted(roc.youden)], strict=True)
    return rows + [(f"Best in hindsight: {name}", "", text) for name, text in best if has_test]


def _gap_below(roc: EmpiricalROC, observed: float) -> tuple[float, ...]:
    lower = roc._thresholds[roc._thresholds < observed]
    return lower[0] if len(lower) else observed - 1, observed


def _typeable(low: float, high: float) -> str:
    """A short number between two observed ones, so that > and >= agree on it."""
    if math.isinf(middle := (low + high) / 2):
        return str(middle)
    texts = (f"{middle:.{digits}f}" for digits in range(4, 30))
    return next((text for text in texts if low < float(text) < high), repr(float(high)))


def _span(interval: tuple[float, float]) -> str:
    return "{:.4f} to {:.4f}".format(*interval)
