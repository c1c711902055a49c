import { expect, it } from 'vitest';
import { UnavailableError } from '../../service/errors.ts';
import { BrokerError, CODE, hasCode, translateError } from './errors.ts';
import { errorFromCode } from './kafkajs.ts';

const isWorthWaiting = (error) => translateError(error, 'broker:9092') instanceof UnavailableError;

it('waits for a leader, a coordinator or a connection', () => {
  expect([5, 6, 15, 19, 51].map(errorFromCode).filter(isWorthWaiting)).toHaveLength(5);
  expect(isWorthWaiting(new Error('connect ECONNREFUSED'))).toBe(true);
  expect(isWorthWaiting(new Error('SASL PLAIN authentication failed: Closed connection'))).toBe(true);
});

it('begins anew after an error that the broker itself cannot name', () => {
  expect(isWorthWaiting(new BrokerError(CODE.UNKNOWN_SERVER_ERROR, 'topic[1]'))).toBe(true);
});

it('does not wait for rights, a login or trust', () => {
  expect([29, 30, 53, 58].map(errorFromCode).filter(isWorthWaiting)).toEqual([]);
  expect(isWorthWaiting(new Error('self-signed certificate'))).toBe(false);
});

it('does not wait for what the broker will always refuse, nor for a code that it does not know', () => {
  const codes = [CODE.MESSAGE_TOO_LARGE, CODE.INVALID_RECORD, CODE.INVALID_TIMESTAMP, CODE.POLICY_VIOLATION, 999];
  expect(codes.map((code) => new BrokerError(code)).filter(isWorthWaiting)).toEqual([]);
});

it('knows the codes that are newer than kafkajs', () => {
  const error = translateError(errorFromCode(CODE.PRODUCER_FENCED), 'broker:9092');
  expect([error.message, error.code]).toEqual(['Kafka at broker:9092: producer fenced (PRODUCER_FENCED)', 90]);
  expect(error).toBeInstanceOf(UnavailableError);
});

it('names the broker, and of several errors the one that matters', () => {
  const errors = [CODE.TOPIC_ALREADY_EXISTS, 38].map(errorFromCode);
  const error = translateError(Object.assign(new Error('several'), { errors }), 'broker:9092');
  expect(error.message).toMatch(/^Kafka at broker:9092: .*INVALID_REPLICATION_FACTOR/);
  expect(hasCode(error, 38)).toBe(true);
});
