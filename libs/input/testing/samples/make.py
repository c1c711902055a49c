"""Writes the samples beside it with the tools that people use. All rows are invented.

    pip install pandas pyarrow openpyxl xlsxwriter    # and the commands xz and zstd
    python3 libs/input/testing/samples/make.py
"""

import bz2
import datetime as dt
import lzma
import os
import subprocess
from pathlib import Path

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

os.chdir(Path(__file__).parent)

HEADER = "FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED"
TEXT = (HEADER + "\n" + "".join(f"2015-01-15,JFK,BOS,900,{n % 7},1000,,0,0\n" for n in range(9000))).encode()
# Parallel packers cut anywhere, and write a stream for each part.
PARTS = [TEXT[:200_001], b"", TEXT[200_001:]]


def zstd(data: bytes) -> bytes:
    return subprocess.run(["zstd", "-c"], input=data, capture_output=True, check=True).stdout


Path("flights.bz2").write_bytes(b"".join(bz2.compress(part, 1) for part in PARTS))
Path("flights.xz").write_bytes(bytes(4).join(lzma.compress(part) for part in PARTS) + bytes(8))
Path("flights.zst").write_bytes(b"".join(bytes.fromhex("502a4d18 04000000 00000000") + zstd(part) for part in PARTS))
Path("sha256.xz").write_bytes(lzma.compress(TEXT, check=lzma.CHECK_SHA256))
Path("blank-mebibyte.bz2").write_bytes(bz2.compress(b"\n" * 2**20))
Path("blank-mebibyte.xz").write_bytes(lzma.compress(b"\n" * 2**20))
Path("blank-mebibyte.zst").write_bytes(zstd(b"\n" * 2**20))

# The second trip lies wholly in the second of the two hours that follow 01:00 on that night.
INSTANTS = {
    "tpep_pickup_datetime": pd.to_datetime(["2018-07-01 02:30Z", "2018-11-04 06:10Z"]),
    "tpep_dropoff_datetime": pd.to_datetime(["2018-07-01 02:50Z", "2018-11-04 06:30Z"]),
}
for name, zone in {"new-york": "America/New_York", "berlin": "Europe/Berlin", "offset": "+02:00", "utc": "UTC"}.items():
    columns = {column: pa.array(times).cast(pa.timestamp("us", zone)) for column, times in INSTANTS.items()}
    pq.write_table(pa.table({**columns, "PULocationID": [4, 4], "DOLocationID": [7, 7]}), f"trips-{name}.parquet")

pq.write_table(
    pa.table(
        {
            "FL_DATE": pa.array([pd.Timestamp("2015-01-15", tz="Pacific/Guam")]),
            "ORIGIN": pa.array(["JFK"]).dictionary_encode(),
            "DEST": ["BOS"],
            "CRS_DEP_TIME": pa.array([dt.time(9, 0)], pa.time64("us")),
            "DEP_DELAY": pa.array([3]).cast(pa.decimal128(22, 2)),
            "CRS_ARR_TIME": pa.array([dt.time(10, 0)], pa.time32("ms")),
            "ARR_DELAY": pa.array([7], pa.float32()),
            "CANCELLED": [False],
        }
    ),
    "flights-typed.parquet",
)

# Shared strings, 1904 dates, a title, a gap, formulas, a note at the side, and sheets of other kinds.
book = xlsxwriter.Workbook("flights.xlsx", {"date_1904": True})
day, clock, padded, bold = (
    book.add_format(style)
    for style in ({"num_format": "d mmm yy"}, {"num_format": "h:mm"}, {"num_format": '0000" h"'}, {"bold": True})
)
book.add_worksheet("About").write("A1", "Invented flights")
for name, date in (("Jan & Feb", dt.date(2015, 1, 15)), ("July", dt.date(2015, 7, 2))):
    sheet = book.add_worksheet(name)
    sheet.write("B1", "Two\nlines of title")
    sheet.write_row("B3", HEADER.split(",")[:-1] + ["TAIL_NUM"])
    for row, origin in ((3, "JFK"), (5, "QQQ")):
        sheet.write_datetime(row, 1, date, day)
        sheet.write_rich_string(row, 2, origin[0], bold, origin[1:])
        sheet.write(row, 3, "BOS")
        sheet.write_datetime(row, 4, dt.time(9, 0), clock)
        sheet.write_formula(row, 5, "=0.1*30", None, 3.0000000000000004)
        sheet.write(row, 6, 1000, padded)
        sheet.write_row(row, 7, [7, False])
    sheet.write("M4", 'a "note", aside')
book.add_worksheet("Empty")
book.close()

plain = openpyxl.Workbook()
plain.active.append(HEADER.split(",")[:-2])
plain.active.append([dt.date(2015, 1, 15), "JFK", "BOS", dt.time(9, 0), 3, "10:00", 7])
plain.active.append([dt.date(2015, 1, 15), "JFK", "BOS", dt.time(9, 0), "=1+2", "10:00"])
plain.save("flights-not-calculated.xlsx")

# What Spark writes for 22:10 on 5 January when its machine is in California: INT96, shifted to UTC.
SHIFTED = {column: pa.array([dt.datetime(2013, 1, 6, 6, minute)]) for column, minute in zip(INSTANTS, (10, 25))}
spark = pa.table({**SHIFTED, "PULocationID": [4], "DOLocationID": [7]})
with pq.ParquetWriter("trips-spark.parquet", spark.schema, use_deprecated_int96_timestamps=True, store_schema=False) as writer:
    writer.write_table(spark)
    writer.add_key_value_metadata({"org.apache.spark.version": "3.5.0"})
