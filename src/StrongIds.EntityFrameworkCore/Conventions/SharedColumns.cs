namespace StrongIds.EntityFrameworkCore.Conventions;

/// <summary>Maps a second property to a column.</summary>
internal sealed class SharedColumns(ITypeMappingSource mappings)
{
    /// <summary>Copies all that describes the column, and nothing about how its values are made.</summary>
    public void Share(IMutableProperty owner, IMutableProperty sharer)
    {
        sharer.AddAnnotations(owner.GetAnnotations().Where(annotation =>
            annotation.Name.StartsWith(RelationalAnnotationNames.Prefix, StringComparison.Ordinal)
            && sharer.FindAnnotation(annotation.Name) is null));
        var table = StoreObjectIdentifier.Create(owner.DeclaringType.ContainingEntityType, StoreObjectType.Table);
        sharer.SetColumnName(table is { } own ? owner.GetColumnName(own) : owner.GetColumnName());
        sharer.SetMaxLength(owner.GetMaxLength());
        sharer.SetIsUnicode(owner.IsUnicode());
        sharer.SetPrecision(owner.GetPrecision());
        sharer.SetScale(owner.GetScale());
        sharer.IsConcurrencyToken = owner.IsConcurrencyToken;

        // A foreign key takes these from the key that it refers to.
        sharer.SetValueConverter(owner.GetValueConverter());
        sharer.SetProviderClrType(owner.GetProviderClrType());
        sharer.SetTypeMapping(mappings.FindMapping((IProperty)owner)!);
    }
}
