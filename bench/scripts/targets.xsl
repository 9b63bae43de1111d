<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists the targets of an Ant build file, and the tasks of each. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8"/>

  <xsl:template match="/project">
    <html>
      <h1><xsl:value-of select="@name"/></h1>
      <xsl:apply-templates select="target"><xsl:sort select="@name"/></xsl:apply-templates>
    </html>
  </xsl:template>

  <xsl:template match="target">
    <h2 id="{@name}"><xsl:value-of select="@name"/></h2>
    <xsl:if test="@depends"><p>After <xsl:value-of select="@depends"/></p></xsl:if>
    <ol>
      <xsl:for-each select="*">
        <li><xsl:value-of select="concat(name(), ': ', count(descendant-or-self::*/@*), ' settings')"/></li>
      </xsl:for-each>
    </ol>
  </xsl:template>
</xsl:stylesheet>
