"""The Wisconsin diagnostic breast cancer data, as shipped inside scikit-learn."""

from collections.abc import Sequence

import pandas as pd
from sklearn.datasets import load_breast_cancer

from .messages import listing


def load_wisconsin(
    features: Sequence[str] | None = ("mean area", "mean smoothness"),
) -> tuple[pd.DataFrame, pd.Series]:
    """The 569 tumours of Wolberg, Street and Mangasarian, with malignant as class 1.

    scikit-learn's own target has benign as 1; this is its opposite.

    Parameters
    ----------
    features : sequence of str, or None
        The columns to return. The default is the paper's two, and None gives all 30.

    Returns
    -------
    X : DataFrame
        One row per tumour.
    y : Series
        1 for malignant and 0 for benign.

    Examples
    --------
    >>> X, y = load_wisconsin()
    >>> X.shape, int(y.sum())
    ((569, 2), 212)
    """
    X, benign = load_breast_cancer(return_X_y=True, as_frame=True)
    if features is not None:
        wanted = [features] if isinstance(features, str) else list(features)
        unknown = [name for name in wanted if name not in X.columns]
        if unknown or not wanted:
            raise ValueError(
                f"features has {listing(unknown) or 'no names'}; "
                f"choose from {listing(list(X.columns), most=30)}."
            )
        X = X[wanted]
    return X, (1 - benign).rename("malignant")
