// options: -Duser.timezone=UTC
// stress-args: 10
import java.util.*;

/** Calendar, Date and TimeZone. */
public class Dates {
    static final int[] FIELDS = {Calendar.YEAR, Calendar.MONTH, Calendar.DATE, Calendar.DAY_OF_WEEK, Calendar.DAY_OF_YEAR,
        Calendar.AM_PM, Calendar.HOUR, Calendar.HOUR_OF_DAY, Calendar.MINUTE, Calendar.SECOND, Calendar.MILLISECOND};
    static final int[] CHANGED = {Calendar.MONTH, Calendar.DATE, Calendar.HOUR_OF_DAY, Calendar.MINUTE, Calendar.MILLISECOND};

    static void add(Calendar calendar) {
        for (int field : FIELDS) Sum.add(calendar.get(field));
        Sum.add(calendar.getTime() + " " + calendar.getTimeInMillis());
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        Random random = new Random(5);
        for (String id : new String[] {"UTC", "GMT", "GMT+05:30", "GMT-8", "GMT+24"}) {
            TimeZone zone = TimeZone.getTimeZone(id);
            System.out.println(zone.getID() + " " + zone.getRawOffset() + " " + zone.useDaylightTime());
            Calendar calendar = Calendar.getInstance(zone);
            for (int i = 0; i < rounds; i++) {
                calendar.setTime(new Date(random.nextLong() >> 20));
                add(calendar);
                calendar.set(CHANGED[random.nextInt(CHANGED.length)], random.nextInt(100) - 30);
                add(calendar);
                calendar.add(CHANGED[random.nextInt(CHANGED.length)], random.nextInt(100) - 30);
                add(calendar);
            }
            Sum.print(id);
        }
        System.out.println(new Date(0) + " " + new Date(951782400000L) + " " + new Date(-1).hashCode());
    }
}
