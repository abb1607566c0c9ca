"""The compiled kernels in plain NumPy, one draw at a time, written from the definitions."""

import numpy as np


def regress(x, y):
    scale = np.linalg.norm(x, axis=0)
    q, r = np.linalg.qr(x / scale)
    coefs = np.linalg.solve(r, q.T @ y) / scale[:, None]
    return coefs, y - q @ (q.T @ y)


def lags_at(y, t, lags):
    return y[t - lags : t][::-1].ravel()


def resample(series, segments, starts, centring):
    rows, starts = [], iter(starts)
    for first, count, length in segments:
        part, drawn = series[first : first + count], []
        while len(drawn) < count:
            start = next(starts)
            for position in range(length):
                value, candidates = series[start + position], part[position : count - length + 1 + position]
                if centring == "all":
                    value = value - candidates.mean(axis=0)
                elif centring == "nonzero":
                    means = candidates.sum(axis=0) / np.maximum((candidates != 0).sum(axis=0), 1)
                    value = np.where(value != 0, value - means, 0)
                drawn.append(value)
                if len(drawn) == count:
                    break
        rows += drawn
    return np.array(rows)


def bootstrap_draw(sample, segments, starts, centring="all"):
    """Coefficients, Σu and Σuw of one draw. `segments` are (first row, rows, block length)."""
    var, window, p = sample.var, sample.window, sample.var.lags
    padded = np.zeros((var.rows, sample.proxies.shape[1]))
    padded[window] = sample.proxies
    u, w = resample(var.residuals, segments, starts, "all"), resample(padded, segments, starts, centring)[window]
    y = var.y.copy()
    for t in range(var.rows):
        y[p + t] = var.term_coefs @ var.terms[t] + var.coefs @ lags_at(y, p + t, p) + u[t]
    coefs, residuals = regress(np.array([[*var.terms[t], *lags_at(y, p + t, p)] for t in range(var.rows)]), y[p:])
    if dynamics := sample.dynamics:
        q, path, x = dynamics.lags, np.vstack([dynamics.initial, w]), []
        for t in range(len(w)):
            x.append([1, *lags_at(y, p + sample.first + t, q), *lags_at(path, q + t, q)])
            path[q + t] += np.hstack([dynamics.outside_coefs, dynamics.own_coefs]) @ x[-1]
        w = regress(np.array(x), path[q:])[1]
    sigma_uw = residuals[window].T @ (w - w.mean(axis=0)) / len(w)
    return coefs[var.terms.shape[1] :].T, residuals.T @ residuals / var.rows, sigma_uw


def simulated_series(noise, mixing, coefs, arch, persistence):
    n, lags = len(coefs), coefs.shape[1] // len(coefs)
    variance, rows = np.ones(noise.shape[1]), [np.zeros(noise.shape[1])] * lags
    for draw in noise:
        shock = draw * np.sqrt(variance)
        variance = 1 - arch - persistence + arch * shock**2 + persistence * variance
        row = mixing @ shock
        row[:n] += coefs @ np.array(rows[-lags:])[::-1, :n].ravel()
        rows.append(row)
    return np.array(rows[lags:])
