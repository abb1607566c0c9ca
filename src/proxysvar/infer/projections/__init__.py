"""Local projections with an instrument (Jordà, 2005; Stock and Watson, 2018), and their confidence sets.

At each horizon h, the outcome `y_{t+h}` is regressed on the instrument `z_t` and on controls dated before t. The
response to a unit shock is that slope, `b_h`, over the target's slope on impact. No model of the dynamics is needed.
In the order of docs/projections.md:

    sample        the rows, instruments and controls of one set of projections
    regressions   everything net of the controls, on each horizon's own rows
    two_stage     the usual estimate: 2SLS, with its delta-method band and Anderson–Rubin set
    bandwidth     the number of HAC lags, when it is chosen from the data
    corrected     the recommended sets: slopes without their bias, and errors that allow for the fitted lags
    agreement     joint tests that two states agree, and that the projections agree with the VAR
    assembly      all of that for one shock; start reading here

Notation. There are n variables, s instruments, N rows on impact and horizons 0 to H. Arrays have the horizon first and
the date last, and are zero on the dates that a horizon lacks. *Deviations* are as in `infer.corrected`.
"""
