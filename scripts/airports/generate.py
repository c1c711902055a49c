"""Writes the built-in airport table, and the points of the dashboard's map, from the airportsdata package (MIT).

    pip install -r scripts/airports/requirements.txt
    python3 scripts/airports/generate.py
"""

import json
import re
from importlib.metadata import version
from pathlib import Path

import airportsdata

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "libs/pipelines/flights/input/airports.generated.ts"
POINTS_TARGET = ROOT / "services/dashboard/airport-points.generated.ts"

STATES = (
    "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,"
    "DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,"
    "KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,"
    "MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,"
    "NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island,"
    "SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,"
    "WV West Virginia,WI Wisconsin,WY Wyoming,AS American Samoa,GU Guam,MP Northern Mariana Islands,"
    "PR Puerto Rico,VI Virgin Islands"
)
STATE_CODES = {entry[3:].upper(): entry[:2] for entry in STATES.split(",")}
# BTS's records also have flights to Micronesia, the Marshall Islands and Palau, once a US trust territory.
TERRITORIES = {"AS", "GU", "MP", "PR", "UM", "VI", "FM", "MH", "PW"}

BY_IATA = airportsdata.load("IATA")
BY_ICAO = airportsdata.load("ICAO")

# Airports in BTS's records that have closed since, and so are not in the package.
CLOSED = [
    ("ISN", "ND", "America/Chicago", "Williston", "Sloulin Field International Airport"),
    ("PFN", "FL", "America/Chicago", "Panama City", "Panama City-Bay County International Airport"),
    ("UCA", "NY", "America/New_York", "Utica", "Oneida County Airport"),
]


def state_of(airport: dict) -> str:
    if airport["country"] in TERRITORIES:
        return airport["country"]
    state = STATE_CODES[airport["subd"].upper()]
    # The package files Washington's airports under the city they serve; all of them lie in Virginia.
    return "VA" if state == "DC" else state


def zone_of(airport: dict, state: str) -> str:
    # The package gives New York's zone, but most of Indiana had no summer time until 2006.
    if state == "IN" and airport["tz"] == "America/New_York":
        return "America/Indiana/Indianapolis"
    return airport["tz"]


def other_codes(airport: dict) -> str:
    """Its ICAO code, and those that it has had or is getting, as far as no other airport has them."""
    code, icao, faa = airport["iata"], airport["icao"], airport["lid"]
    codes = {icao} if re.fullmatch("[A-Z]{4}", icao) else set()
    # When an airport is renamed, the FAA's code and the ICAO's change before the IATA's, as from PBI to DJT.
    if re.fullmatch("[A-Z]{3}", faa) and icao == f"K{faa}":
        codes |= {faa} - BY_IATA.keys()
        codes |= {f"K{code}"} - BY_ICAO.keys()
    return " ".join(sorted(codes))


def write_points(codes: set) -> None:
    airports = sorted((code, one) for code, one in BY_IATA.items() if code in codes)
    lines = "".join(f"{code} {one['lon']:.2f} {one['lat']:.2f}\n" for code, one in airports)
    POINTS_TARGET.write_text(
        f"// Made by scripts/airports/generate.py from airportsdata {version('airportsdata')} (MIT; see NOTICE).\n\n"
        "/** Each line is a code, a longitude and a latitude. */\n"
        f"export const AIRPORT_POINTS: string = `\n{lines}`;\n",
        encoding="utf-8",
    )


def main() -> None:
    rows = {row[0]: (*row, f"K{row[0]}") for row in CLOSED}
    for code, airport in BY_IATA.items():
        if airport["country"] == "US" or airport["country"] in TERRITORIES:
            state = state_of(airport)
            rows[code] = (code, state, zone_of(airport, state), airport["city"], airport["name"], other_codes(airport))
    for row in rows.values():
        if not re.fullmatch("[A-Z]{3}", row[0]) or re.search(r"[|`$\\\n]", "".join(row)):
            raise SystemExit(f"cannot write {row}")
    lines = "".join("|".join(row) + "\n" for row in sorted(rows.values()))
    TARGET.write_text(
        f"// Made by scripts/airports/generate.py from airportsdata {version('airportsdata')} (MIT; see NOTICE).\n\n"
        "/** Each line is code|state|zone|city|name|other codes. */\n"
        f"export const AIRPORT_LINES: string = `\n{lines}`;\n\n"
        f"export const STATE_CODES = new Map<string, string>({json.dumps(list(STATE_CODES.items()))});\n",
        encoding="utf-8",
    )
    write_points(set(rows))


if __name__ == "__main__":
    main()
