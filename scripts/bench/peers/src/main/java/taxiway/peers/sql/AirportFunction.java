package taxiway.peers.sql;

import java.util.HashMap;
import java.util.Map;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ScalarFunction;
import taxiway.peers.work.Airports;
import taxiway.peers.work.Airports.Airport;

/** Reference data as functions over a map, which spares the job a lookup join and time zones parsed for each row. */
public abstract class AirportFunction extends ScalarFunction {
  private static final long serialVersionUID = 1;

  transient Map<String, Airport> byCode;

  @Override
  public void open(FunctionContext context) {
    byCode = new HashMap<>();
    for (Airport airport : new Airports(context.getJobParameter("airports", null)).all) {
      byCode.put(airport.code(), airport);
    }
  }

  public static final class NameOf extends AirportFunction {
    public String eval(String code) {
      return byCode.get(code).name();
    }
  }

  public static final class CityOf extends AirportFunction {
    public String eval(String code) {
      return byCode.get(code).city();
    }
  }

  public static final class StateOf extends AirportFunction {
    public String eval(String code) {
      return byCode.get(code).state().code();
    }
  }

  /** Every event passes it, so it also tells the benchmark of the first. */
  public static final class LocalDay extends AirportFunction {
    private boolean hasRead;

    public @DataTypeHint(value = "DATE", bridgedTo = Integer.class) Integer eval(String code, Long timeMs) {
      if (!hasRead) System.out.println("first-record " + System.currentTimeMillis());
      hasRead = true;
      return byCode.get(code).zone().dayOf(timeMs);
    }
  }
}
