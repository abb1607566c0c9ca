"""The works that a methods text can cite."""

import unicodedata
from dataclasses import dataclass

from proxysvar.present.printed import listed

ACCENTS = {"ø": r"{\o}", "ç": r"{\c{c}}", "à": r"{\`a}", "Ò": r"{\`O}"}
JOE, ECTA, AER = "Journal of Econometrics", "Econometrica", "American Economic Review"
JAE = "Journal of Applied Econometrics"


@dataclass(frozen=True)
class Article:
    """`authors` are as in "Family, I.; Other, J.". `volume` may end with the issue, as in "16(2)"."""

    authors: str
    year: int
    title: str
    journal: str
    volume: str
    pages: str

    @property
    def families(self) -> list[str]:
        return [author.split(",")[0] for author in self.authors.split("; ")]

    @property
    def names(self) -> str:
        return listed(self.families)

    @property
    def key(self) -> str:
        """The first author and the year, as in montielolea2013."""
        letters = unicodedata.normalize("NFKD", self.families[0].replace("ø", "o")).lower()
        return "".join(each for each in letters if each.isascii() and each.isalpha()) + str(self.year)

    def as_bibtex(self) -> str:
        """In ASCII, which BibTeX needs to sort names. Braces keep the capitals inside a title."""
        volume, _, issue = self.volume.removesuffix(")").partition("(")
        first, *others = self.title.split()
        fields = {
            "author": self.authors.replace("; ", " and ").translate(str.maketrans(ACCENTS)),
            "title": " ".join([first, *(word if word == word.lower() else f"{{{word}}}" for word in others)]),
            "journal": self.journal,
            "year": str(self.year),
            "volume": volume,
            "number": issue,
            "pages": self.pages.replace("-", "--"),
        }
        lines = [f"  {name} = {{{value}}}," for name, value in fields.items() if value]
        return "\n".join([f"@article{{{self.key},", *lines, "}\n"])


# fmt: off
ARTICLES = [
    Article("Angelini, G.; Bacchiocchi, E.; Caggiano, G.; Fanelli, L.", 2019,
            "Uncertainty across volatility regimes", JAE, "34", "437-455"),
    Article("Angelini, G.; Cavaliere, G.; Fanelli, L.", 2024,
            "An identification and testing strategy for proxy-SVARs with weak proxies", JOE, "238(2)", "105604"),
    Article("Fieller, E. C.", 1954, "Some problems in interval estimation",
            "Journal of the Royal Statistical Society B", "16(2)", "175-185"),
    Article("Gonçalves, S.; Kilian, L.", 2004,
            "Bootstrapping autoregressions with conditional heteroskedasticity of unknown form",
            JOE, "123(1)", "89-120"),
    Article("Hausman, J. A.", 1978, "Specification tests in econometrics", ECTA, "46(6)", "1251-1271"),
    Article("Herbst, E. P.; Johannsen, B. K.", 2024, "Bias in local projections", JOE, "240(1)", "105655"),
    Article("Jordà, Ò.", 2005, "Estimation and inference of impulse responses by local projections",
            AER, "95(1)", "161-182"),
    Article("Kilian, L.", 1998, "Small-sample confidence intervals for impulse response functions",
            "Review of Economics and Statistics", "80(2)", "218-230"),
    Article("Kline, P.; Santos, A.", 2012, "A score based approach to wild bootstrap inference",
            "Journal of Econometric Methods", "1(1)", "23-41"),
    Article("MacKinnon, J. G.; White, H.", 1985,
            "Some heteroskedasticity-consistent covariance matrix estimators with improved finite sample properties",
            JOE, "29(3)", "305-325"),
    Article("Mertens, K.; Ravn, M.", 2013,
            "The dynamic effects of personal and corporate income tax changes in the United States",
            AER, "103", "1212-1247"),
    Article("Montiel Olea, J. L.; Pflueger, C.", 2013, "A robust test for weak instruments",
            "Journal of Business and Economic Statistics", "31", "358-369"),
    Article("Montiel Olea, J. L.; Plagborg-Møller, M.", 2019,
            "Simultaneous confidence bands: theory, implementation, and an application to SVARs", JAE, "34(1)", "1-17"),
    Article("Montiel Olea, J. L.; Stock, J. H.; Watson, M. W.", 2021,
            "Inference in structural vector autoregressions identified with an external instrument",
            JOE, "225(1)", "74-87"),
    Article("Newey, W. K.; West, K. D.", 1987,
            "A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix",
            ECTA, "55(3)", "703-708"),
    Article("Newey, W. K.; West, K. D.", 1994, "Automatic lag selection in covariance matrix estimation",
            "Review of Economic Studies", "61(4)", "631-653"),
    Article("Plagborg-Møller, M.; Wolf, C. K.", 2021, "Local projections and VARs estimate the same impulse responses",
            ECTA, "89(2)", "955-980"),
    Article("Ramey, V. A.; Zubairy, S.", 2018,
            "Government spending multipliers in good times and in bad: evidence from US historical data",
            "Journal of Political Economy", "126(2)", "850-901"),
    Article("Sanderson, E.; Windmeijer, F.", 2016,
            "A weak instrument F-test in linear IV models with multiple endogenous variables",
            JOE, "190(2)", "212-221"),
    Article("Sims, C. A.", 1980, "Macroeconomics and reality", ECTA, "48(1)", "1-48"),
    Article("Stock, J. H.; Watson, M. W.", 2018,
            "Identification and estimation of dynamic causal effects in macroeconomics using external instruments",
            "Economic Journal", "128(610)", "917-948"),
]
# fmt: on
REFERENCES = {article.key: article for article in ARTICLES}
