"""Write a derivation out for a paper, or for a notebook."""

from collections.abc import Iterator
from dataclasses import replace

from symlife.derive.derivation import Derivation
from symlife.derive.latex import estimators
from symlife.derive.latex.approximations import Approximations
from symlife.derive.latex.law import law_section
from symlife.derive.latex.likelihood import likelihood_section, maximum_section, moments_section
from symlife.derive.latex.pages import as_latex, as_markdown
from symlife.derive.latex.paper import Paper
from symlife.derive.latex.parts import Block
from symlife.derive.latex.posterior import WrittenPosterior
from symlife.derive.latex.shorthand import in_latex
from symlife.derive.outline import Outline
from symlife.derive.prior_choice import family_prior, named_prior, usual_marginal


def latex_text(derivation: Derivation, outline: Outline | None = None) -> str:
    """A complete document for pdflatex."""
    paper = paper_of(derivation, outline or Outline())
    return as_latex(derivation.model.name.replace("_", " "), in_latex(sections(paper), paper))


def markdown_text(derivation: Derivation) -> str:
    """The likelihood, its maximum, and the posterior means of the parameters."""
    paper = paper_of(derivation, Outline())
    return as_markdown(derivation.model.name, in_latex(sections(paper), paper))


def paper_of(derivation: Derivation, outline: Outline) -> Paper:
    """With no prior chosen, it has the first that the model states, or else the usual family for each parameter."""
    model = derivation.model
    if outline.prior is None and (stated := [name for name in model.priors if name != "jeffreys"]):
        outline = replace(outline, prior=named_prior(derivation, stated[0]))
    elif outline.prior is None:
        marginals = {parameter.name: usual_marginal(derivation, parameter) for parameter in model.parameters}
        outline = replace(outline, prior=family_prior(derivation, marginals))
    return Paper(derivation, outline)


def sections(paper: Paper) -> Iterator[Block]:
    yield from law_section(paper)
    yield from likelihood_section(paper)
    if paper.asks("mle"):
        yield from maximum_section(paper)
    if paper.asks("moments"):
        yield from moments_section(paper)
    if not paper.is_bayesian:
        return
    assert paper.outline.prior is not None
    posterior = WrittenPosterior(paper, paper.outline.prior)
    written = estimators.written_losses(paper)
    yield from posterior.section()
    if posterior.is_improper:
        return
    if paper.asks("exact", "plug-in", "e-bayes", "lindley", "lindley-diagonal", "tierney-kadane", "mcmc"):
        yield from estimators.loss_section(paper, written)
    if paper.asks("exact", "plug-in", "e-bayes"):
        yield from estimators.exact_section(posterior, written)
    if paper.outline.hyperpriors:
        yield from estimators.hyperprior_section(posterior, written)
    if paper.asks("plug-in"):
        yield from estimators.plug_in_section(paper)
    yield from Approximations(posterior, written).sections()
