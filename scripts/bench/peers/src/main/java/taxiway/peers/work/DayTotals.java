package taxiway.peers.work;

/** One state's figures for one local day. */
final class DayTotals {
  static final int DEPARTURES = 0;
  static final int DEPARTURE_DELAY_MIN = 1;
  static final int ARRIVALS = 2;
  static final int ARRIVAL_DELAY_MIN = 3;
  static final int CANCELLATIONS = 4;
  static final int FIGURES = 5;

  final int state;
  final int day;
  final long endMs;
  final long[] figures = new long[FIGURES];

  DayTotals(Airports.State state, int day) {
    this.state = state.index();
    this.day = day;
    endMs = state.endOfDayMs(day);
  }
}
