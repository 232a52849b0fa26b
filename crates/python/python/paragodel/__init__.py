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
from ._certificates import Claim, check
from ._degrees import Edge, Value
from ._errors import Error, InputError, InputWarning, InternalError, LimitError, ParseError, RejectedError
from ._evaluation import Evaluation, Explanation
from ._formula import Formula
from ._model import Model
from ._problems import Problem, read_problems
from ._studies import Comparison, Correspondence, Definition, correspond, define, translate
from ._tableau import Tableau, tableau

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "Claim",
    "Comparison",
    "Correspondence",
    "Definition",
    "Edge",
    "Error",
    "Evaluation",
    "Explanation",
    "Formula",
    "InputError",
    "InputWarning",
    "InternalError",
    "LimitError",
    "Model",
    "ParseError",
    "Problem",
    "RejectedError",
    "Tableau",
    "Value",
    "check",
    "correspond",
    "define",
    "frame",
    "prove",
    "read_problems",
    "sat",
    "tableau",
    "translate",
]

# A traceback then shows the name to catch, and not the private module.
for _kind in (Error, InputError, InputWarning, InternalError, LimitError, ParseError, RejectedError):
    _kind.__module__ = __name__
del _kind
