/** How the names of the airlines in BTS's records begin, for files that have no code. Those that changed codes are left out. */
const CODES_BY_NAME = Object.entries({
  'AIR WISCONSIN': 'ZW',
  AIRTRAN: 'FL',
  ALASKA: 'AS',
  ALLEGIANT: 'G4',
  ALOHA: 'AQ',
  'AMERICA WEST': 'HP',
  'AMERICAN AIRLINES': 'AA',
  'AMERICAN EAGLE': 'MQ',
  'ATLANTIC SOUTHEAST': 'EV',
  COMMUTAIR: 'C5',
  COMPASS: 'CP',
  'CONTINENTAL AIR': 'CO',
  DELTA: 'DL',
  ENDEAVOR: '9E',
  ENVOY: 'MQ',
  FRONTIER: 'F9',
  GOJET: 'G7',
  HAWAIIAN: 'HA',
  HORIZON: 'QX',
  JETBLUE: 'B6',
  'MESA AIR': 'YV',
  'NORTHWEST AIR': 'NW',
  PINNACLE: '9E',
  'PSA AIR': 'OH',
  REPUBLIC: 'YX',
  SKYWEST: 'OO',
  SOUTHWEST: 'WN',
  SPIRIT: 'NK',
  'TRANS STATES': 'AX',
  'UNITED AIR': 'UA',
  'US AIRWAYS': 'US',
  'VIRGIN AMERICA': 'VX',
});

/** The name is in upper case. */
export function codeOfAirline(name: string): string | undefined {
  return CODES_BY_NAME.find(([start]) => name.startsWith(start))?.[1];
}
