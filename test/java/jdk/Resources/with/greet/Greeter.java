package greet;

public interface Greeter {
    String greet();

    class Plain implements Greeter {
        public String greet() { return "hello"; }
    }

    class Loud implements Greeter {
        public String greet() { return "HELLO"; }
    }
}
