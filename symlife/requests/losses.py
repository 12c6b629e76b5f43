"""`--loss`. A named loss runs on generated code. A formula is derived on first use, and cached."""

import re
from typing import Any

from symlife.requests import options
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Loss

_TYPED = "typed"  # the name of a formula's loss in its own module
_VARIABLE = re.compile(r"\b(?:[du]|balanced)\b")


def loss(given: Any) -> Loss:
    text = str(given)
    is_one_call = options.call_parts(text) is not None and text.count("(") <= 1
    if not text.strip() or (is_one_call and not _VARIABLE.search(text)):
        return options.loss(text)
    return Loss(text, _TYPED, source=_compiled(text))


def _compiled(text: str) -> str:
    from symlife.requests.cache import cached

    def compile_() -> str:
        from symlife.derive.codegen.emit_losses import losses_text
        from symlife.derive.inference import losses

        formula, place = losses.stated(text), f"--loss {options.shown(text)}"
        try:
            return losses_text({_TYPED: formula})
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        except Exception as error:  # the algebra's failures on an unusual formula are of no one type
            cause = f"{type(error).__name__}: {error}"[:100]
            raise InputError(f"{place}: symlife cannot derive its rule ({cause}). Write it in another form.") from error

    return cached(["--loss", text], compile_)
