# Why a result differs from the published one. The first entry with a matching pattern is used, and only when the
# computed status is "differs". An entry with no conjecture reads "The cause is unknown".
# A test checks that every decimal number here stands in docs/results, where rules write it.
- ids: ["table1.moderate.*", "table1.weak.*"]
  measured: >-
    We solve the strength estimator exactly. Neither block length 4 nor any other N closes the gap: the root mean square
    gap over the 60 published rates is 0.317, and 0.225 at best. A local optimiser that starts at the true parameters and
    stops early comes close. The nearest of 21 settings (Nelder–Mead, 200 evaluations, weights from the N draws) leaves 0.043,
    with 38 rates within 0.02 and the worst 0.20 away. The extra rejections come from its unfinished solves: with a weak
    proxy and T = 250, a share of 0.57 are unfinished and the test rejects in 0.76 of samples, but in 0.29 once those
    solves are carried to their minimum.
  conjectured: >-
    The published power owes much to an optimiser that did not converge. We have not seen the authors' code, and no one
    setting matches all 60 rates.

- ids: ["oil.corr_brent_cholesky"]
  measured: >-
    Both correlations are within one standard error of zero on 176 months. Spot prices give −0.037, which is further
    from the published value than the futures' −0.009.
  conjectured: The paper's futures series is another contract, or is dated otherwise within the month.

- ids: ["uncertainty.indirect.*", "uncertainty.corr_*"]
  measured: >-
    The volatility benchmark reproduces on the same VAR data, which points to the proxy. With the proxy that
    the text describes, no restriction on the two shocks can give an impact on growth larger in size than 0.143.
    Unfiltered housing growth has the published correlations (−0.095 and −0.094), but gives an impact of 0.583, of the
    wrong sign. Dating the proxy one month late gives −0.296 on impact and a financial trough of −0.189, near the paper,
    but both correlations turn positive. Of 50 readings, none gives both the published responses and the published
    correlations.
  conjectured: >-
    The published responses came from a proxy that was dated one month late, or from another vintage of housing starts.
    Nothing in the text supports a shift, so the baseline keeps the dates as they are.

- ids: ["fiscal.direct.*.lower", "fiscal.direct.*.upper", "fiscal.direct.spending_elasticity"]
  measured: >-
    The direct proxies are weak, so these numbers rest on small covariances and on how they are weighted. The spending
    impact is 1.129 with Gaussian weights, 1.309 with White's, and 0.841 with a triangular relevance matrix. In about
    one bootstrap draw in eight the estimator has no minimum, and we leave those draws out.
  conjectured: The published bands keep whatever an optimiser returned for such draws, and may weight each draw anew.

- ids: ["fiscal.direct.*peak*", "fiscal.ar.*peak*"]
  measured: >-
    All impact multipliers reproduce, and the Anderson–Rubin peaks, which need no weights, are high by about as much as
    the plug-in ones. That points to the VAR's dynamics, or to how the peak is read. None of 46 variants (the real
    rate's definition and trend, the lag order, weights, proxy dynamics, joint estimation) reproduces the four peaks
    together with the impacts. Inflation in place of the real rate, with proxy dynamics, gives all four peaks, but the
    text rules it out and it lowers the spending impact to 0.872. One quarter before their peak, both our tax multipliers are within tolerance of the
    published peaks; the spending multipliers are not.

- ids: ["fiscal.indirect.*"]
  measured: >-
    Every indirect multiplier and the tax elasticity reproduce; only ends of bands and the quarter of one peak differ.
    Other centrings of the proxies, percentile bands and a detrended real rate do not bring them all within tolerance.

- ids: ["fiscal.diagonal_relevance_p"]
  measured: >-
    Like the paper's, our test does not reject. Its p-value is 0.632 with White's covariance, 0.811 with the Gaussian
    and 0.667 with the bootstrap's. The nominal rate in place of the real one gives 0.359, but then the impact
    multipliers no longer reproduce.
