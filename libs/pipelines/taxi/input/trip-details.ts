/** What a trip's row may say of distance and money. It goes on the trip's end. */
import {
  type Cells,
  type Column,
  detail,
  hundredthsDetail,
  optionalText,
  type Positions,
  type Remark,
  type Remarks,
  wholeDetail,
} from '../../input/index.ts';
import type { TaxiEvent } from '../event.ts';

export const detailColumns = {
  miles: ['trip_distance', 'trip_miles'],
  fare: ['fare_amount', 'Fare_Amt', 'base_passenger_fare'],
  tip: ['tip_amount', 'Tip_Amt', 'tips'],
  tolls: ['tolls_amount', 'Tolls_Amt', 'tolls'],
  total: ['total_amount', 'Total_Amt'],
  payment: ['payment_type'],
};
type DetailRole = keyof typeof detailColumns;

export const DETAIL_ROLES = Object.keys(detailColumns) as DetailRole[];

/** Until 2014 the TLC wrote words, such as `CRD` and `No Charge`. Their places in this list are today's codes, less 1. */
const PAYMENT_WORDS = [/^(?:crd|cre)/i, /^(?:csh|cas)/i, /^no(?:c| ?charge)?$/i, /^dis/i, /^unk/i, /^void/i];

const refunds: Remark = (rows) => `has a refund (a negative amount) in ${rows}, which nets out but counts as a trip`;

export function addDetails(end: TaxiEvent, row: Cells, at: Positions<DetailRole>, remarks?: Remarks): void {
  end.milesHundredths ??= hundredthsDetail(row, at.miles, remarks, 'measure');
  end.fareCents ??= hundredthsDetail(row, at.fare, remarks);
  end.tipCents ??= hundredthsDetail(row, at.tip, remarks);
  end.tollsCents ??= hundredthsDetail(row, at.tolls, remarks);
  end.totalCents ??= hundredthsDetail(row, at.total, remarks);
  end.paymentType ??= detail(row, at.payment, paymentWordIn) ?? wholeDetail(row, at.payment, remarks);
  if ((end.totalCents ?? end.fareCents ?? 0) < 0) remarks?.add(refunds);
}

function paymentWordIn(row: Cells, column: Column): number | undefined {
  if (!Number.isNaN(row.number(column.index))) return undefined;
  const text = optionalText(row, column);
  return text === undefined ? undefined : PAYMENT_WORDS.findIndex((word) => word.test(text)) + 1 || undefined;
}
