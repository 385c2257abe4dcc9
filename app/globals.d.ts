// Every host has it, but the language's own library does not.
declare function structuredClone<Value>(value: Value): Value;
