# Why a result differs from the published one. The first entry with a matching pattern is used, and only when the
# computed status is "differs". An entry with no conjecture reads "The cause is unknown".
# No result is typed here: {name} quotes measured.yaml, which `./replicate sensitivity_docs` writes.
# The sensitivity page shows a conjecture beside the first measurement that its entry quotes.
- ids: ["table1.moderate.*", "table1.weak.*"]
  measured: "{exact_solution} {later_code} {nearest_solver} {blocks_and_draws}"
  conjectured: >-
    The published rejection rates may be high because a numerical solver did not converge. We cannot confirm this,
    since we have not seen this paper's code. No setting that we tried matches every rate.

- ids: ["oil.corr_brent_cholesky"]
  measured: "{brent}"
  conjectured: >-
    Our Brent series is the same as the paper's, and it is the Cholesky shock that differs. We did not find a version of
    that shock which gives the published correlation.

- ids: ["uncertainty.indirect.*", "uncertainty.corr_*"]
  measured: >-
    On the same data we reproduce the paper's benchmark, which needs no proxy. So the difference probably lies in the proxy.
    {residual_proxy} {fitted_proxy} {invalid_proxy}
  conjectured: >-
    The published responses may have been computed with the fitted value in place of the residual. That contradicts the
    paper's text, and we found it by searching for a match. So our own results keep the residual.

- ids: ["fiscal.direct.*.lower", "fiscal.direct.*.upper", "fiscal.direct.spending_elasticity"]
  measured: "{fiscal_weights}"
  conjectured: >-
    The published bands of the direct approach may include whatever a solver returned for the draws that have no minimum.
    They may also compute new weights in each draw.

- ids: ["fiscal.direct.*peak*", "fiscal.ar.*peak*"]
  measured: "{fiscal_peaks}"

- ids: ["fiscal.indirect.*"]
  measured: "{fiscal_indirect}"

- ids: ["fiscal.diagonal_relevance_p"]
  measured: >-
    This test asks whether each direct proxy is correlated with its own shock alone. Like the paper, we do not reject that.
    {diagonal_relevance}
