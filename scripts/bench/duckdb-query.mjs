// Prints the rows of the SQL in its argument, with commas between the values. It is a program of its own, so that it can
// be timed from start to end as `taxiway run` is.
import { DuckDBInstance } from '@duckdb/node-api';

const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
const connection = await instance.connect();
const result = await connection.runAndReadAll(process.argv[2]);
console.log(result.getRows().join('\n'));
