"""The corrected bands: bias-corrected confidence sets that stay valid when the proxies are weak.

The response of variable i at horizon h is a ratio, `x / y = e_i' Φ_h c / e_target' c`, where c is the shock's impact
column up to scale. The band is Fieller's set for it: every g with `(x − g y)² ≤ κ Var(x − g y)`. The files supply the
parts of that inequality, in the order of docs/bands.md:

    inputs            what the steps start from: `Correction`, and a `Shock` for each target
    bias              1. `Φ_h` comes from slopes less their bootstrap bias
    errors            2. `Var` is the delta method on HC2 errors, less a product term that it counts twice
    weak_proxies      3. Fieller's set, with `Var` inflated where c is not linear in the proxies' covariances
    critical_values   4. κ is Student's, with Satterthwaite's degrees of freedom, and higher for combined proxies
    whole_path        5. for all horizons at once, κ starts from the sup-t quantile, and curvature is allowed for
    one_sd_shocks     6. for a shock of one standard deviation: another y, an uncertain sign, and a bound
    elasticities      7. steps 3 and 4 for a ratio in the shock's equation
    variance_shares   8. the delta method on `arcsin √share`
    assembly          steps 1 to 6 put together; start reading here

The inputs are made in `steps.evidence`, which is where direct and indirect proxies part ways.

Notation. The VAR has n variables, p lags, T residuals, slopes `Π = [Π_1 … Π_p]` (`coefs`), residual covariance `Σu` and
moving-average matrices `Φ_h`, for h = 0, …, H. For a cumulated variable, row i of `Φ_h` is summed up to h. The column b
(`impact`) is c scaled to one standard deviation, so that `b' Σu⁻¹ b = 1`.

The normal critical value is z here, and q on that page, where z is the proxy.

Deviations. No covariance matrix is formed. An estimate θ has R *deviations* `dθ_r`, named `d_theta` in the code, with
`Var(θ) = Σ_r dθ_r dθ_r'`. Deviation r is date r's term of the influence function, so R = T; with L `hac_lags` it is a
moving sum of such terms, and R = T + L. All estimates share the index r, so `Cov(x, y) = Σ_r dx_r dy_r`, and the delta
method is the chain rule applied to each deviation.
"""
