package apps;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Random;

/**
 * Fills an H2 database in a file, closes it, opens it again and queries it.
 *
 * <pre>Database ORDERS</pre>
 */
public final class Database {
    private static final String[] TOWNS = {"Avila", "Bergen", "Cork", "Delft", "Evora", "Fermo", "Ghent"};
    private static final int CUSTOMERS = 200;

    private static final String[] QUERIES = {
        "select count(*), sum(amount), min(placed), max(placed) from orders",
        "select town, count(*), sum(amount), round(avg(amount), 3) from orders o join customers c on c.id = o.customer"
                + " group by town order by town",
        "select name, total, rank() over (order by total desc) from (select name, sum(amount) total from customers c"
                + " join orders o on c.id = o.customer group by name) order by 3, 1 limit 5",
        "select extract(year from placed) y, count(distinct customer) from orders where note like '%7%' group by y order by y",
        "select upper(name), regexp_replace(town, '[aeiou]', '_') from customers c where not exists"
                + " (select 1 from orders where customer = c.id and amount > 800) order by id limit 5",
        "with recursive f(n, a, b) as (select 1, 0, 1 union all select n + 1, b, a + b from f where n < 30) select max(n), sum(cast(a as bigint)) from f",
    };

    public static void main(String[] args) throws Exception {
        try (Scratch scratch = new Scratch()) {
            String url = "jdbc:h2:" + scratch.root.resolve("shop");
            try (Connection connection = DriverManager.getConnection(url)) {
                fill(connection, Integer.parseInt(args[0]));
                change(connection);
            }
            try (Connection connection = DriverManager.getConnection(url + ";IFEXISTS=TRUE")) {
                for (String query : QUERIES) {
                    print(connection, query);
                }
            }
        }
    }

    private static void fill(Connection connection, int orders) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("create table customers(id int primary key, name varchar(40) unique, town varchar(20))");
            statement.execute("create table orders(id int primary key, customer int references customers,"
                    + " amount decimal(10, 2), placed date, note varchar(60))");
            statement.execute("create index on orders(placed)");
        }
        connection.setAutoCommit(false);
        Random random = new Random(1);
        try (PreparedStatement insert = connection.prepareStatement("insert into customers values (?, ?, ?)")) {
            for (int id = 0; id < CUSTOMERS; id++) {
                add(insert, id, "customer " + id, TOWNS[random.nextInt(TOWNS.length)]);
            }
            insert.executeBatch();
        }
        try (PreparedStatement insert = connection.prepareStatement("insert into orders values (?, ?, ?, ?, ?)")) {
            for (int id = 0; id < orders; id++) {
                add(insert, id, random.nextInt(CUSTOMERS), BigDecimal.valueOf(random.nextInt(100_000), 2),
                        LocalDate.ofEpochDay(18_000 + random.nextInt(1500)), "parcel " + random.nextLong());
            }
            insert.executeBatch();
        }
        connection.commit();
    }

    private static void add(PreparedStatement insert, Object... values) throws SQLException {
        for (int column = 0; column < values.length; column++) {
            insert.setObject(column + 1, values[column]);
        }
        insert.addBatch();
    }

    private static void change(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            System.out.println("updated " + statement.executeUpdate("update orders set amount = amount / 2 where mod(id, 7) = 0"));
            connection.commit();
            System.out.println("undone " + statement.executeUpdate("delete from orders where amount < 100"));
            connection.rollback();
            try {
                statement.executeUpdate("insert into customers values (1, 'twin', 'Cork')");
            } catch (SQLException refusal) {
                System.out.println("refused " + refusal.getSQLState());
            }
        }
    }

    private static void print(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement(); ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                StringBuilder line = new StringBuilder();
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    line.append(rows.getString(column)).append('|');
                }
                System.out.println(line);
            }
        }
    }
}
