# Written by `./replicate sensitivity_docs`. Do not edit.
exact_solution: The pre-test estimates the shock's impacts in every bootstrap draw, and we solve for them exactly. It
  then detects weak proxies less often than the paper reports, as Table 1 shows. We measure the gap as the root mean square
  difference from the 60 published rejection rates. With the exact solution, the gap is 0.317.
later_code: Two of the authors have since published MATLAB code for another paper, which runs the same pre-test. It starts
  a quasi-Newton solver at the point estimate, keeps the default limits, and never checks convergence. We wrote a solver
  that works in the same way. It reduces the gap to 0.177, and it detects the weak proxy at T = 250 in 46% of samples.
  If it starts at the true parameters, the gap is 0.097 and that rate is 73%.
nearest_solver: We tried 25 settings of numerical solvers. The nearest leaves a gap of 0.043, and puts 38 rates within
  tolerance. It detects the weak proxy in 76% of samples, but it stops short of the minimum in 57% of the draws. Solving
  those draws fully lowers that rate by 48 percentage points.
blocks_and_draws: We also kept the exact solution, and tried 5 other choices of the bootstrap's block length and of the
  number of draws, N. The nearest choice is N = 4 √T. It still leaves a gap of 0.225, and it wrongly rejects a strong
  proxy in up to 11% of samples.
pretest_rates: Table 1 gives both tests' rejection rates on the paper's design. This separate experiment has 30 designs,
  most of them unlike the paper's. Across them, our curvature test detects a very weak proxy in at least 79% of samples.
  It wrongly rejects a strong proxy in at most 1.7%.
pretest_bias: Acting on a pre-test does harm if the bands cover differently in the samples that it selects. With our test,
  the coverage of the ordinary bands changes by at most 0.001 when a strong proxy passes. It changes by at most 0.036
  when a very weak proxy is rejected, and by at most 0.043 with a moderately weak one. But when a very weak proxy passes
  by chance, coverage falls by up to 0.175. With the paper's test, it falls by at most 0.011.
band_coverage: The paper uses Hall's bootstrap bands. With a strong proxy, the indirect approach's 90% band covers the
  truth in 84% of samples on impact, and in 74% at horizon 12. At its worst horizon, each of the 6 bands in the figure
  covers in 72% to 84% of samples.
test_size: The Wald and over-identification tests should reject a true restriction in 5% of samples. They do so in 5.0%
  to 6.3%.
brent: 'The paper reports two correlations of its Brent proxy. We match the one with Kilian''s proxy: ours is −0.090,
  against −0.09 published. The 6 other monthly prices that we tried give −0.190 to −0.075. The correlation with the Cholesky
  supply shock is −0.009, against 0.038 published. We tried the other prices there too, and estimated that shock on 3
  other samples. Those variants give −0.199 to 0.002.'
steel: Steel output stands in for the paper's steel index, and that choice matters more. If we do not adjust it for the
  season, the shock's impact on activity moves from 0.109 to −0.013. Even with the adjustment, our curvature test finds
  the two proxies weak in most of its repeats.
residual_proxy: According to the text, the proxy is the residual from a regression of the growth in housing starts on
  past data. With that proxy, the troughs of industrial production growth after the macro and financial shocks are −0.158
  and −0.112. The published ones are −0.32 and −0.17. The paper puts the first on impact. But however we separate the
  two shocks, no impact is larger than 0.143 in absolute value.
fitted_proxy: We then used that regression's fitted value in place of its residual, and changed nothing else. The macro
  shock's impact becomes −0.304, and the trough after the financial shock becomes −0.190. The proxy's correlations with
  the benchmark's shocks become −0.064 and −0.086, against −0.092 and −0.096 published. We tried 62 ways to build the
  proxy, and the 9 that come nearest to these four numbers all use fitted values. Dating the residual a month late also
  gives similar troughs, of −0.296 and −0.189, but its correlations are 0.066 and 0.093.
invalid_proxy: A fitted value is not a valid proxy. It holds only past data, and a shock is what the past cannot predict.
  Any correlation with the VAR's residuals is due to chance, or is a sign that the VAR leaves something out.
fiscal_peaks: We reproduce 6 of the 6 multipliers on impact. But the peaks of the direct and Anderson–Rubin multipliers
  are 13% to 17% higher than published. The Anderson–Rubin estimates do not depend on the direct estimator's weights.
  So the cause probably lies in the VAR's dynamics, or in how the peak is read. Of 46 variants, none reproduces those
  peaks together with their impacts.
fiscal_weights: The direct proxies are weak, so the estimates depend on how the minimum-distance estimator weights some
  small covariances. The tax multiplier on impact is 1.842 with Gaussian weights, 5.240 with White's and 11.235 with the
  bootstrap's. In 12% of the bootstrap draws, the distance has no minimum, and we leave those draws out.
fiscal_indirect: The paper reports 17 estimates, ends of bands and quarters of peaks for the indirect approach. We reproduce
  14 of them. The best of the 46 variants that we tried reproduces 14.
diagonal_relevance: The p-value is 0.632 with White's covariance, 0.811 with the Gaussian and 0.667 with the bootstrap's.
  Using the nominal interest rate in place of the real one gives 0.359. But that moves the direct approach's spending
  multiplier on impact to 0.051.
