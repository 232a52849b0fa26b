"""A prover and model checker for the paraconsistent Gödel modal logic KG²± and its relatives.

Each function is a command of the `paragodel` program, and its keywords are that command's flags.

>>> from paragodel import prove
>>> prove("[]p -> p", crisp=True).verdict
'invalid'
>>> prove("<>~~p -> ~~<>p", logic="kbig").verdict
'valid'
"""

from . import _native
from ._answers import Answer, frame, prove, sat
from ._bounds import Bounds, End, Range, bounds
from ._certificates import Claim, check
from ._degrees import Edge, Value
from ._errors import Error, InputError, InputWarning, InternalError, LimitError, ParseError, RejectedError
from ._evaluation import Evaluation, Explanation
from ._formula import Formula
from ._model import Model
from ._problems import Problem, read_problems
from ._studies import Comparison, Correspondence, Definition, correspond, define, translate
from ._table import Table, table
from ._tableau import Tableau, tableau
from ._theory import Theory
from ._why import Origin, Why

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "Bounds",
    "Claim",
    "Comparison",
    "Correspondence",
    "Definition",
    "Edge",
    "End",
    "Error",
    "Evaluation",
    "Explanation",
    "Formula",
    "InputError",
    "InputWarning",
    "InternalError",
    "LimitError",
    "Model",
    "Origin",
    "ParseError",
    "Problem",
    "Range",
    "RejectedError",
    "Table",
    "Tableau",
    "Theory",
    "Value",
    "Why",
    "bounds",
    "check",
    "correspond",
    "define",
    "frame",
    "prove",
    "read_problems",
    "sat",
    "table",
    "tableau",
    "translate",
]

# A traceback then shows the name to catch, and not the private module.
for _kind in (Error, InputError, InputWarning, InternalError, LimitError, ParseError, RejectedError):
    _kind.__module__ = __name__
del _kind
