package idioms;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Makes objects, calls methods and reads fields through java.lang.reflect. */
public final class Reflection extends Idiom {
    public static final class Account {
        public int balance;

        public Account(int balance) {
            this.balance = balance;
        }

        public int deposit(int amount) {
            return balance += amount;
        }
    }

    public Reflection() {
        super(-621230432);
    }

    @Override
    int work(int seed) throws ReflectiveOperationException {
        Constructor<Account> constructor = Account.class.getConstructor(int.class);
        Method deposit = Account.class.getMethod("deposit", int.class);
        Field balance = Account.class.getField("balance");
        int sum = 0;
        for (int i = 0; i < 1000; i++) {
            Account account = constructor.newInstance(seed + i);
            sum += (Integer) deposit.invoke(account, i);
            balance.setInt(account, sum);
            sum = mix(sum, (Integer) balance.get(account));
        }
        return sum;
    }
}
