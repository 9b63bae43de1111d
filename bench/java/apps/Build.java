package apps;

import java.io.File;

/**
 * Has Ant make the default target of a build file, and prints the digest of each file that it leaves. The build file
 * gets the properties <code>in</code>, the directory to read, and <code>out</code>, the one to write.
 *
 * <pre>Build FILE DIRECTORY</pre>
 */
public final class Build {
    public static void main(String[] args) throws Exception {
        try (Scratch scratch = new Scratch()) {
            Class<?> type = Class.forName("org.apache.tools.ant.Project");
            Object project = type.getConstructor().newInstance();
            type.getMethod("init").invoke(project);
            type.getMethod("setUserProperty", String.class, String.class).invoke(project, "in", args[1]);
            type.getMethod("setUserProperty", String.class, String.class).invoke(project, "out", scratch.root.toString());
            Class.forName("org.apache.tools.ant.ProjectHelper")
                    .getMethod("configureProject", type, File.class)
                    .invoke(null, project, new File(args[0]));
            type.getMethod("executeTarget", String.class).invoke(project, type.getMethod("getDefaultTarget").invoke(project));
            scratch.printDigests();
        }
    }
}
