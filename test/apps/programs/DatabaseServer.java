import java.sql.*;
import org.h2.tools.Server;

/** H2 serves a database over TCP, and two JDBC clients use it. */
public class DatabaseServer {
    public static void main(String[] args) throws Exception {
        Server server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists").start();
        String url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:shop";
        try (Connection writer = DriverManager.getConnection(url); Connection reader = DriverManager.getConnection(url)) {
            writer.createStatement().execute("create table orders(id int primary key, item varchar, price decimal(8, 2))");
            writer.setAutoCommit(false);
            PreparedStatement insert = writer.prepareStatement("insert into orders values(?, ?, ?)");
            for (int id = 0; id < 60; id++) {
                insert.setInt(1, id);
                insert.setString(2, "item " + id % 3);
                insert.setDouble(3, id * 1.25);
                insert.executeUpdate();
            }
            print(reader, "select 'before the commit', count(*) from orders");
            writer.commit();
            print(reader, "select item, sum(price) from orders group by item order by item");
            try {
                insert.executeUpdate();
            } catch (SQLException e) {
                System.out.println(e.getClass().getSimpleName() + " " + e.getSQLState());
            }
        }
        server.stop();
        System.out.println("running: " + server.isRunning(false));
    }

    static void print(Connection connection, String query) throws SQLException {
        try (ResultSet rows = connection.createStatement().executeQuery(query)) {
            while (rows.next()) System.out.println(rows.getString(1) + ": " + rows.getString(2));
        }
    }
}
