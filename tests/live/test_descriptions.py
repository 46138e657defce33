"""A slip in an explorer's description raises in Python."""

import pytest

import ldaroc_widgets as lw
from ldaroc_widgets.live import panels
from ldaroc_widgets.live.parts import Action, Layer, Table


def with_layer(*layer):
    return {"_panels": (panels.ROC.adding(Layer(*layer)),)}


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (with_layer("roc.curv"), "no layer 'roc.curv'. Did you mean 'roc.curve'"),
        (with_layer("roc.tangent"), "layer 'roc.tangent' needs 'slope'"),
        (with_layer("roc.curve", ("ink lien", "curve")), "style word 'lien'"),
        (with_layer("roc.curve", ("ink line", "{aucc}")), "no fact 'aucc'"),
        ({"_panels": (panels.ROC._replace(x_label="{feature}"),)}, "no fact 'feature'"),
        ({"_scene": ("planeModel", "rate")}, "no scene step 'rate'. Did you mean 'rates'"),
        ({"_scene": ("rates", "planeModel")}, "step 'rates' needs 'law'"),
        ({"_readouts": (("AUC", "{area:3}"),)}, "no fact 'area'"),
        ({"_readouts": (("Law", "{law}"),)}, "no fact 'law'"),
        ({"_note": "{auc:.3f}"}, "malformed placeholder"),
        ({"_note": "{auc:x}"}, "malformed placeholder"),
        ({"_note": "{auc:3"}, "malformed placeholder"),
        ({"_sentences": (("equal_mean", "Equal."),)}, "no fact 'equal_mean'"),
        ({"_table": Table(("a", "b"), (("c", "{tnn:3}"),))}, "no fact 'tnn'"),
        ({"_table": Table(("a",), (), current="row")}, "no fact 'row'"),
        ({"_actions": (Action("Go", "thetta", add=1),)}, "no control 'thetta'"),
        ({"_actions": (Action("Go", "theta", to="peak"),)}, "no fact 'peak'"),
        ({"_presets": {"Rare": {"p": 0.1}}}, "no control 'p'"),
        ({"_presets": {"Rare": {"p1": 2}}}, "p1 must be a number from"),
        ({"_spoilers": ("notes",)}, "'notes'"),
    ],
)
def test_a_slip_is_named(slip, message):
    with pytest.raises(ValueError, match=message):
        type("Slipped", (lw.ROCExplorer,), slip)()
