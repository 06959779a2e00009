// Shows the eight patterns of `lcd1621 learn --walk`, for ten seconds each, and prints their
// numbers.
const int CS_PIN = 10, WR_PIN = 11, DATA_PIN = 12;

void send(unsigned bits, int count) {
    while (count-- > 0) {
        digitalWrite(WR_PIN, LOW);
        digitalWrite(DATA_PIN, bits >> count & 1);
        delayMicroseconds(4);
        digitalWrite(WR_PIN, HIGH);
        delayMicroseconds(4);
    }
}

void command(unsigned code) {
    digitalWrite(CS_PIN, LOW);
    send(0x800 | code << 1, 12);
    digitalWrite(CS_PIN, HIGH);
    delayMicroseconds(4);
}

void setup() {
    Serial.begin(9600);
    digitalWrite(CS_PIN, HIGH);
    digitalWrite(WR_PIN, HIGH);
    pinMode(CS_PIN, OUTPUT);
    pinMode(WR_PIN, OUTPUT);
    pinMode(DATA_PIN, OUTPUT);
    command(0x29); // BIAS 1/3, 4 commons
    command(0x01); // SYS EN
    command(0x03); // LCD ON
}

void loop() {
    for (int pattern = 0; pattern < 8; pattern++) {
        digitalWrite(CS_PIN, LOW);
        send(0x140, 9); // write, from address 0
        for (unsigned dot = 0; dot < 128; dot++)
            send(pattern < 7 ? dot >> pattern : !__builtin_parity(dot), 1);
        digitalWrite(CS_PIN, HIGH);
        Serial.println(pattern + 1);
        delay(10000);
    }
}
