"""Cuts a font down to what the page draws. Usage: subset_font.py FONT OUTPUT"""
import sys

from fontTools import subset
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, punctuation, raised and lowered digits, units, arrows and operators.
CHARACTERS = "20-7E,A0-17F,391-3C9,401-45F,2010-2026,2070-208E,2126,2190-2194,2212-2265"


def use_tabular_digits(font: TTFont) -> None:
    """Dear ImGui knows no OpenType features, and a running clock must not jitter."""
    table = font["GSUB"].table
    feature = next(r.Feature for r in table.FeatureList.FeatureRecord if r.FeatureTag == "tnum")
    tabular = table.LookupList.Lookup[feature.LookupListIndex[0]].SubTable[0].mapping
    for characters in font["cmap"].tables:
        for digit in map(ord, "0123456789"):
            characters.cmap[digit] = tabular.get(characters.cmap[digit], characters.cmap[digit])


def main(source: str, output: str) -> None:
    font = TTFont(source, recalcTimestamp=False)
    use_tabular_digits(font)
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    cutter.populate(unicodes=subset.parse_unicodes(CHARACTERS))
    cutter.subset(font)
    font.save(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
