"""Everything about a study that can be checked before its data are read."""

from typing import Any

from proxysvar.approaches.base import methods
from proxysvar.errors import ProxySVARError, SpecificationError
from proxysvar.model.grammar import parse_restrictions
from proxysvar.spec.checks import check_settings
from proxysvar.spec.file import read_settings
from proxysvar.spec.study import Study
from proxysvar.spec.validation import validate
from proxysvar.storage.files import PathLike


def make_study(settings: dict[str, Any], where: str) -> Study:
    """A study whose settings, restrictions and order conditions are all sound."""
    study = validate(Study, settings, where)
    try:
        check_settings(study)
        _check_approaches(study)
    except ProxySVARError as error:
        raise type(error)(f"{where}: {error}") from None
    return study


def read_study(path: PathLike) -> Study:
    return make_study(read_settings(path), str(path))


def _check_approaches(study: Study) -> None:
    for name, approach in study.approaches.items():
        if isinstance(study.lags, int) and approach.longest_lag > study.lags:
            raise SpecificationError(f"{name}: dynamics cannot exceed the VAR's {study.lags} lags. Lower it.")
        for restrictions in approach.test.values():
            parse_restrictions(restrictions, study.variables, study.target)
    methods(study)
