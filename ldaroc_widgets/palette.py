"""The colours of plots and explorers alike, after Okabe and Ito's colour-blind-safe set.

Colour never works alone: negatives are solid lines and circles, positives dashed lines and
triangles, the Youden point a diamond and the Bayes point a square.
"""

LIGHT = {
    "negative": "#0072b2",
    "positive": "#d55e00",
    "youden": "#008a65",
    "accent": "#b0508a",
    "fault": "#b3261e",
    "ink": "#1f2933",
    "muted": "#566270",
    "grid": "#dfe3e8",
    "surface": "#f4f6f8",
    "paper": "#ffffff",
}

DARK = {
    "negative": "#56b4e9",
    "positive": "#f0a030",
    "youden": "#35cf9f",
    "accent": "#e59cc6",
    "fault": "#ff9a8f",
    "ink": "#e8ecf0",
    "muted": "#aab4c0",
    "grid": "#39424d",
    "surface": "#222932",
    "paper": "#161b22",
}
