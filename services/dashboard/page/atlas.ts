import { geoAlbersUsa, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'us-atlas/states-albers-10m.json' with { type: 'json' };

/** The postal code and the FIPS code, by which the atlas knows a state. */
const CODES =
  'AL01 AK02 AZ04 AR05 CA06 CO08 CT09 DE10 DC11 FL12 GA13 HI15 ID16 IL17 IN18 IA19 KS20 KY21 LA22 ME23 MD24 MA25 ' +
  'MI26 MN27 MS28 MO29 MT30 NE31 NV32 NH33 NJ34 NM35 NY36 NC37 ND38 OH39 OK40 OR41 PA42 RI44 SC45 SD46 TN47 TX48 ' +
  'UT49 VT50 VA51 WA53 WV54 WI55 WY56';

/** Where the middle of a state is in the water, or on its border. */
const LABEL_POINTS: Readonly<Record<string, [number, number]>> = { FL: [792, 520], LA: [563, 455], MI: [688, 188] };

const names = new Map([
  ['AS', 'American Samoa'],
  ['GU', 'Guam'],
  ['MP', 'Northern Mariana Islands'],
  ['PR', 'Puerto Rico'],
  ['UM', 'Minor Outlying Islands'],
  ['VI', 'US Virgin Islands'],
]);

const codeByFips = new Map(CODES.split(' ').map((pair) => [pair.slice(2), pair.slice(0, 2)]));
const topology = atlas as unknown as Topology<{ states: GeometryCollection<{ name: string }> }>;
const path = geoPath().digits(1);

export const OUTLINES = feature(topology, topology.objects.states).features.map((state) => {
  const code = codeByFips.get(String(state.id)) as string;
  names.set(code, state.properties.name);
  return { code, path: path(state) ?? '', middle: LABEL_POINTS[code] ?? path.centroid(state) };
});

/** The projection in which the atlas is drawn. It gives null for a place outside the fifty states. */
export const project = geoAlbersUsa().scale(1300).translate([487.5, 305]);

export function stateName(code: string): string {
  return names.get(code) ?? code;
}
