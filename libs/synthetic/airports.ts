import { TimeZone } from '../streams/time-zone.ts';

export interface Airport {
  readonly code: string;
  readonly zone: TimeZone;
  readonly latitude: number;
  readonly longitude: number;
  /** Its share of the traffic. From `HUB_WEIGHT` up, aircraft are based there. */
  readonly weight: number;
}

const HUB_WEIGHT = 8;

/** Real airports in all 50 states: code, latitude and longitude to the degree, and an invented weight. */
const AIRPORTS_BY_ZONE = {
  'America/New_York': `
    ATL 34 -84 36, CLT 35 -81 14, EWR 41 -74 13, JFK 41 -74 12, MCO 28 -81 11, BOS 42 -71 11, LGA 41 -74 10,
    PHL 40 -75 9, BWI 39 -77 8, MIA 26 -80 7, DCA 39 -77 7, IAD 39 -77 7, CVG 39 -85 6, TPA 28 -83 6, FLL 26 -80 6,
    CLE 41 -82 5, RDU 36 -79 5, PIT 40 -80 4, CMH 40 -83 3, JAX 30 -82 3, BDL 42 -73 3, BUF 43 -79 2, PVD 42 -71 2,
    RIC 38 -77 2, ORF 37 -76 2, CHS 33 -80 2, SAV 32 -81 1, MHT 43 -71 2, PWM 44 -70 1, BTV 44 -73 1, CRW 38 -82 1,
    ILG 40 -76 1, TYS 36 -84 1, LEX 38 -85 1`,
  'America/Detroit': 'DTW 42 -83 15, GRR 43 -86 1',
  'America/Indiana/Indianapolis': 'IND 40 -86 4',
  'America/Chicago': `
    ORD 42 -88 31, DFW 33 -97 26, IAH 30 -95 17, MSP 45 -93 12, MDW 42 -88 7, MEM 35 -90 6, STL 39 -90 5,
    BNA 36 -87 5, MCI 39 -95 5, HOU 30 -95 5, DAL 33 -97 5, AUS 30 -98 4, SAT 30 -98 4, MKE 43 -88 4, MSY 30 -90 4,
    OMA 41 -96 2, OKC 35 -98 2, TUL 36 -96 2, BHM 34 -87 2, LIT 35 -92 2, DSM 42 -94 2, ICT 38 -97 1, JAN 32 -90 1,
    MSN 43 -89 1, FAR 47 -97 1, FSD 44 -97 1`,
  'America/Denver': `
    DEN 40 -105 21, SLC 41 -112 12, ABQ 35 -107 4, ELP 32 -106 2, COS 39 -105 2, BIL 46 -109 1, BZN 46 -111 1,
    JAC 44 -111 1, RAP 44 -103 1`,
  'America/Boise': 'BOI 44 -116 2',
  'America/Phoenix': 'PHX 33 -112 18, TUS 32 -111 3',
  'America/Los_Angeles': `
    LAX 34 -118 20, LAS 36 -115 16, SFO 38 -122 13, SEA 47 -122 10, SAN 33 -117 7, OAK 38 -122 6, PDX 46 -123 5,
    SJC 37 -122 5, SMF 39 -122 5, SNA 34 -118 4, RNO 39 -120 3, GEG 48 -118 2`,
  'America/Anchorage': 'ANC 61 -150 4, FAI 65 -148 2',
  'Pacific/Honolulu': 'HNL 21 -158 7, OGG 21 -156 4',
};

export const AIRPORTS: readonly Airport[] = Object.entries(AIRPORTS_BY_ZONE).flatMap(([zoneName, list]) =>
  list.split(',').map((entry) => {
    const [code = '', latitude, longitude, weight] = entry.trim().split(' ');
    const zone = TimeZone.named(zoneName);
    return { code, zone, latitude: Number(latitude), longitude: Number(longitude), weight: Number(weight) };
  }),
);

export const HUBS: readonly Airport[] = AIRPORTS.filter(({ weight }) => weight >= HUB_WEIGHT);

/** On a flat map, which is close enough for a timetable. */
export function distanceKm(from: Airport, to: Airport): number {
  const kmPerDegree = 111;
  const shrink = Math.cos(((from.latitude + to.latitude) / 2) * (Math.PI / 180));
  return kmPerDegree * Math.hypot(from.latitude - to.latitude, (from.longitude - to.longitude) * shrink);
}
