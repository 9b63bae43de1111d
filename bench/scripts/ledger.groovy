// Closures, dynamic calls, a trait, operators, decimal arithmetic, regular expressions and a builder.
import groovy.transform.Canonical
import groovy.xml.MarkupBuilder

trait Described {
    abstract String getName()

    String describe() { "${name.capitalize()} (${name.size()} letters)" }
}

@Canonical
class Money implements Comparable<Money> {
    BigDecimal amount = 0.00

    Money plus(Money other) { new Money(amount + other.amount) }

    Money multiply(int times) { new Money(amount * times) }

    int compareTo(Money other) { amount <=> other.amount }
}

class Account implements Described {
    String name
    List<Money> entries = []

    Account leftShift(Money entry) {
        entries << entry
        this
    }

    Money getBalance() { entries.inject(new Money()) { total, entry -> total + entry } }

    def methodMissing(String method, arguments) {
        def match = method =~ /^count(Above|Below)$/
        if (!match) throw new MissingMethodException(method, Account, arguments)
        entries.count { match[0][1] == 'Above' ? it.amount > arguments[0] : it.amount < arguments[0] }
    }
}

def random = new Random(7)
def names = ['rent', 'food', 'travel', 'books', 'tools', 'gifts', 'water', 'power']
def accounts = [:].withDefault { new Account(name: it) }
def lines = (1..2000).collect { "${names[random.nextInt(names.size())]} ${random.nextInt(9) + 1} x ${random.nextInt(9000) / 100}" }

lines.each { line ->
    def (name, count, sign, price) = line.tokenize()
    accounts[name] << new Money(price as BigDecimal) * (count as int)
}

def sizes = accounts.values()*.entries.flatten().countBy { entry ->
    switch (entry.amount.intValue()) {
        case 0..<10: return 'small'
        case { it < 200 }: return 'middling'
        default: return 'large'
    }
}
println sizes.sort()

def page = new StringWriter()
new MarkupBuilder(page).ledger(lines: lines.size()) {
    accounts.values().sort { it.balance }.each { each ->
        account(title: each.describe(), above: each.countAbove(500), below: each.countBelow(5), each.balance.amount)
    }
}
println page
