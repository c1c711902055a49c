"""A Kafka client that shares no code with Taxiway. It takes a request as JSON on stdin, and answers on stdout."""

import json
import sys
from datetime import datetime

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, Producer, TopicPartition
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroDeserializer, AvroSerializer
from confluent_kafka.serialization import MessageField, SerializationContext

TIMEOUT_S = 60

request = json.load(sys.stdin)
registry = SchemaRegistryClient({"url": request["registry"]})
context = SerializationContext(request["topic"], MessageField.VALUE)


def write():
    """Sends each group of events with its own schema and compression, and returns the schemas' ids."""
    ids = []
    for group in request["groups"]:
        serialize = AvroSerializer(registry, json.dumps(group["schema"]))
        values = [serialize(event, context) for event in group["events"]]
        producer = Producer(
            {"bootstrap.servers": request["brokers"], "compression.type": group["compression"], "linger.ms": 1000}
        )
        errors = []
        for value in values:
            producer.produce(request["topic"], value, partition=0, on_delivery=lambda error, _: errors.append(error))
        if producer.flush(TIMEOUT_S) > 0 or any(errors):
            sys.exit(f"not all were delivered: {set(map(str, errors))}")
        ids.append(int.from_bytes(values[0][1:5], "big"))
    return ids


def read():
    """Returns the committed records of partition 0."""
    deserialize = AvroDeserializer(registry)
    consumer = Consumer(
        {
            "bootstrap.servers": request["brokers"],
            "group.id": "python",
            "isolation.level": "read_committed",
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "check.crcs": True,
        }
    )
    consumer.assign([TopicPartition(request["topic"], 0, OFFSET_BEGINNING)])
    records = []
    while (message := consumer.poll(TIMEOUT_S)) is not None:
        if not message.error():
            records.append({"key": json.loads(message.key()), "value": deserialize(message.value(), context)})
        elif message.error().code() == KafkaError._PARTITION_EOF:
            consumer.close()
            return records
        else:
            raise KafkaException(message.error())
    sys.exit("the end of the topic never came")


def instant_text(instant: datetime) -> str:
    return instant.isoformat().replace("+00:00", "Z")


json.dump({"write": write, "read": read}[request["action"]](), sys.stdout, default=instant_text)
