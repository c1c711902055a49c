/** Every SQL server that a test file starts after importing this is Oracle's MySQL. */
import { oracleMysql } from './oracle-mysql.ts';

process.env.TAXIWAY_SQL_SERVER = await oracleMysql();
