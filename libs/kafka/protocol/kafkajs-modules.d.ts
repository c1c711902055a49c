// The parts of kafkajs that we use lie below its typed surface; `kafkajs.ts` gives them their types.
declare module 'kafkajs/src/*';
