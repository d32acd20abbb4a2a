"""The report's colours. Those of the options are Okabe and Ito's, which colour-blind readers can tell apart."""

INK, FAINT, RULE, PAPER = "#1f2933", "#5a6673", "#e1e5ea", "#ffffff"

BASELINE, OTHER_OPTION = "#66707b", "#c9ced4"
OPTIONS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9")

# These mean the same in every chart, and no option has them.
COOL, WARM = "#27488f", "#b2182b"
SUN = "#a36a00"
SUN_FATES = ("#414b57", "#c9ced4", "#a8500f", "#f5d57a")  # shaded, turned away, absorbed, transmitted
BODY = ("#414b57", "#f5d57a", "#a8500f", "#aab2bb", COOL)  # metabolism, sunlight, radiation, convection, evaporation
COLDER = ("#b5cfe9", "#6896cf", COOL)
WARMER = ("#fbcba8", "#ec7f5a", WARM)
COMFORTABLE, EMPTY = "#d9dee3", PAPER
FEW_TO_MANY = ("#fbf5ea", "#fbdfb8", "#f6b183", "#e57b5b", "#bd4449", "#7c1d3f")
