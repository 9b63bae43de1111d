// quick: default promoted
// args: 20000
// stress-args: 30
/** Methods that are called and loop too little to be optimised for that, but catch an exception nearly every time. */
public class Catching {
  static final RuntimeException SIGNAL = new RuntimeException();

  static int mostlyThrows(int value) {
    if (value % 8 != 0) throw SIGNAL;
    return value;
  }

  static int once(int value) {
    try {
      return mostlyThrows(value);
    } catch (RuntimeException e) {
      return -1;
    }
  }

  static int inLoop(int trips) {
    int sum = 0;
    for (int i = 0; i < trips; i++) {
      try {
        sum += mostlyThrows(i);
      } catch (RuntimeException e) {
        sum ^= i;
      }
    }
    return sum;
  }

  public static void main(String[] args) {
    int trips = Integer.parseInt(args[0]);
    int sum = inLoop(trips);
    for (int i = 0; i < trips; i++) sum += once(i);
    System.out.println(sum);
  }
}
