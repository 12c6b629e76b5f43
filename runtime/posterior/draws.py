"""Parameters spread as the posterior is, for pictures and for whatever needs only a few digits."""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.posterior.audit import Care
from symlife.runtime.posterior.from_nodes import Summaries, audited
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature import mixture
from symlife.runtime.quadrature.cubature import fitted_mixture
from symlife.runtime.quadrature.mixture import Mixture

_ROUGH = 1e-3  # as a tolerance
_NODES_A_DRAW = 4


def _job(posterior: Posterior, sample: int) -> Summaries:
    return Summaries(audited(posterior, sample, Care.PEAKS), [], _ROUGH)


def proposal(posterior: Posterior, sample: int, random: np.random.Generator) -> Mixture:
    """A mixture that is close to one sample's posterior, and has heavier tails."""
    return fitted_mixture(_job(posterior, sample).integrand, posterior.about_the_modes(sample), random)


def draws(posterior: Posterior, sample: int, count: int) -> dict[str, Array]:
    """Equally weighted, in random order, and the same on every run. The posterior must be proper."""
    random = np.random.default_rng(0)
    near = proposal(posterior, sample, random)
    nodes = mixture.sample(_job(posterior, sample).integrand, near, _NODES_A_DRAW * count, random)
    z = nodes.points.z[:, random.permutation(nodes.resampled(count))]
    values = posterior.density.take(np.array([sample])).values([part[None] for part in z])[0]
    return {name: values[name][0] for name in posterior.names}
