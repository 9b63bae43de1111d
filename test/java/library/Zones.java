// quick: table default
// options: -Duser.timezone=Europe/Paris
// stress-args: 1
import java.util.*;

/** Zones with names, and calendars across their changes of offset. */
public class Zones {
    public static void main(String[] args) {
        System.out.println(TimeZone.getDefault().getID() + " " + new Date(0) + " " + new Date(1_500_000_000_000L));
        System.out.println(TimeZone.getTimeZone("Nowhere/Land").getID());
        Random random = new Random(2);
        for (String id : new String[] {"America/New_York", "Asia/Kolkata", "Australia/Lord_Howe"}) {
            TimeZone zone = TimeZone.getTimeZone(id);
            System.out.println(zone.getRawOffset() + " " + zone.getDSTSavings() + zone.useDaylightTime());
            for (int i = args.length > 0 ? Integer.parseInt(args[0]) : 20; i > 0; i--) {
                Calendar calendar = Calendar.getInstance(zone);
                calendar.setTimeInMillis(1_200_000_000_000L + random.nextInt(300_000_000) * 1000L);
                Sum.add(calendar.get(Calendar.HOUR_OF_DAY) + " " + calendar.get(Calendar.DST_OFFSET));
                calendar.add(Calendar.DATE, random.nextInt(200));
                Sum.add(calendar.getTimeInMillis() + " " + zone.inDaylightTime(calendar.getTime()));
            }
            Sum.print(id);
        }
        // The clocks skip the first of these times, and show the second twice.
        System.out.println(new GregorianCalendar(2021, Calendar.MARCH, 28, 2, 30).getTime());
        System.out.println(new GregorianCalendar(2021, Calendar.OCTOBER, 31, 2, 30).getTime());
    }
}
