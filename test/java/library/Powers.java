/** Results that the specification makes exact, and others that programs print. */
public class Powers {
  public static void main(String[] args) {
    System.out.println(Math.pow(10, -4) + " " + Math.pow(10, -5) + " " + Math.pow(2, 0.5) + " " + Math.pow(-8, 1.0 / 3));
    System.out.println(Math.sin(Math.PI) + " " + Math.cos(Math.PI / 2) + " " + Math.tan(Math.PI / 4) + " " + Math.sin(1e22));
    System.out.println((Math.exp(1) == Math.E) + " " + Math.log(Math.E) + " " + Math.sin(Math.PI / 6) + " " + Math.tan(Math.PI / 2));
    System.out.println((Math.pow(7, 19) == 11398895185373143L) + " " + (Math.pow(-5, 23) == -11920928955078125L));
    int inexact = 0;
    for (int base = -60; base <= 60; base++) {
      long power = 1;
      for (int exponent = 0; exponent < 60 && Math.abs(power) < 1L << 53; exponent++, power *= base) {
        if (Math.pow(base, exponent) != power) inexact++;
      }
    }
    for (int exponent = -1074; exponent < 1024; exponent++) if (Math.pow(2, exponent) != Math.scalb(1.0, exponent)) inexact++;
    for (int exponent = -22; exponent <= 30; exponent++) {
      double power = Double.parseDouble("1e" + exponent);
      if (Math.pow(10, exponent) != power || Math.log10(power) != exponent) inexact++;
    }
    System.out.println(inexact);
  }
}
