import java.lang.annotation.Annotation;
import java.lang.reflect.*;
import java.util.*;

/** Asks all that reflection can about each class that its arguments name, and prints the exceptions that it meets. */
public class Reflector {
    private static final Map<Class<?>, List<Method>> QUESTIONS = new HashMap<>();
    private static final Set<String> REPEATS = new HashSet<>(Arrays.asList(
        "getDeclaringExecutable", "getGenericDeclaration", "getMethods", "getFields", "getConstructors"));
    private static final Set<String> failures = new TreeSet<>();
    private static int answers;

    /** Every public getter of a reflective object, so that none is forgotten. */
    private static List<Method> questions(Class<?> type) {
        List<Method> found = new ArrayList<>();
        Class<?>[] views = Modifier.isPublic(type.getModifiers()) && type.getName().startsWith("java.")
            ? new Class<?>[] {type} : type.getInterfaces();
        for (Class<?> view : views) {
            for (Method method : view.getMethods()) {
                boolean asks = method.getName().matches("(get|is|to).*") && method.getParameterCount() == 0;
                if (asks && !method.getName().matches("getClass|getModule|getPackage|getProtectionDomain")) found.add(method);
            }
        }
        return found;
    }

    private static void inspect(Object subject, int depth) {
        if (subject instanceof Object[]) {
            for (Object element : (Object[]) subject) inspect(element, depth);
            return;
        }
        boolean isInherited = subject instanceof Member && ((Member) subject).getDeclaringClass().getClassLoader() == null;
        boolean isReflective = subject instanceof AnnotatedElement || subject instanceof Type || subject instanceof Annotation;
        if (!isReflective || isInherited || depth > 2 || (subject instanceof Class && depth > 0)) return;
        for (Method question : QUESTIONS.computeIfAbsent(subject.getClass(), Reflector::questions)) {
            try {
                Object answer = question.invoke(subject);
                answers++;
                if (!REPEATS.contains(question.getName())) inspect(answer, depth + 1);
            } catch (ReflectiveOperationException e) {
                failures.add((e.getCause() == null ? e : e.getCause()).getClass().getSimpleName());
            }
        }
    }

    public static void main(String[] names) {
        for (String name : names) {
            failures.clear();
            answers = 0;
            try {
                inspect(Class.forName(name, false, Reflector.class.getClassLoader()), 0);
                System.out.println(name + " reflected " + answers + " " + failures);
            } catch (Throwable thrown) {
                System.out.println(name + " " + thrown.getClass().getName());
            }
        }
    }
}
