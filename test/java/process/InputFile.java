// library: jdk
// driver: ../../runtime/input.test.ts
import java.io.*;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Uses redirected standard input as the file that it is, and reads only a part. */
public class InputFile {
    public static void main(String[] args) throws IOException {
        FileInputStream in = new FileInputStream(FileDescriptor.in);
        FileChannel channel = in.getChannel();
        System.out.println(channel.size() + " " + channel.position() + " " + in.available());
        System.out.print(new String(in.readNBytes(7)));
        ByteBuffer buffer = ByteBuffer.allocate(7);
        channel.read(buffer, 700);
        System.out.print(new String(buffer.array()));
        System.out.println(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).get(5) + " " + channel.position());
    }
}
