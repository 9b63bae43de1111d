<Configuration>
  <Appenders>
    <Console name="console">
      <PatternLayout pattern="%-5level [%thread] %logger.%method:%line %X %message%n%exception"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="info">
      <AppenderRef ref="console"/>
    </Root>
  </Loggers>
</Configuration>
